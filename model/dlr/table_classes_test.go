package dlr

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
)

// blobs puts each of four classes around a corner of a square.
func blobs() *model.Data {
	rng := rand.New(rand.NewPCG(1, 2))
	content := []byte("x,y,corner\n")
	for row := range 200 {
		content = fmt.Appendf(content, "%.2f,%.2f,%c\n", float64(4*(row%2))+rng.NormFloat64(), float64(4*(row/2%2))+rng.NormFloat64(), 'a'+row%4)
	}
	return &model.Data{Content: content}
}

func TestEachClassGetsANeuron(t *testing.T) {
	for _, branches := range []int{1, 4} {
		player := testsim.At(t, model.Run{Experiment: tableExperiment, Seed: 1, Data: blobs(), Params: tableBranchesParam.To(branches)}, tableSteps)
		m := player.Metrics()
		if m["accuracy"] < 0.88 || m["lr_accuracy"] < 0.88 || math.Abs(m["chance_nll"]-math.Log(4)) > 1e-9 {
			t.Errorf("%d branches: got %v", branches, m)
		}

		// The confusion matrix and the exported rows must both give that accuracy.
		var diagonal, heldOut, right float64
		confusion, _ := player.View().Panel("confusion")
		for class, row := range confusion.Rows[1:] {
			diagonal += number(t, row[class+1])
		}
		for row := range player.Predictions() {
			if row[3] != "true" {
				continue
			}
			heldOut++
			if row[2] == row[4] {
				right++
			}
			q := []float64{number(t, row[5]), number(t, row[6]), number(t, row[7]), number(t, row[8])}
			if math.Abs(q[0]+q[1]+q[2]+q[3]-1) > 1e-12 || q[row[4][0]-'a'] != slices.Max(q) || number(t, row[1]) != number(t, row[0])+1 {
				t.Fatalf("the row is %q", row)
			}
		}
		if heldOut != 60 || right != diagonal || right/heldOut != m["accuracy"] {
			t.Errorf("%g of %g rows are right, %g on the diagonal, and the accuracy is %g", right, heldOut, diagonal, m["accuracy"])
		}
	}
}

func number(t *testing.T, text string) float64 {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func TestOnlySeveralBranchesLearnTheXORTable(t *testing.T) {
	for branches, stuck := range map[int]float64{1: 1, 4: 0} {
		m := testsim.At(t, model.Run{Experiment: xorTableExperiment, Seed: 1, Params: tableBranchesParam.To(branches)}, tableSteps).Metrics()
		if m["stuck"] != stuck || m["lr_accuracy"] > 0.6 {
			t.Errorf("%d branches: got %v", branches, m)
		}
	}
}

func TestTheTablesAnswerFollowsTheScores(t *testing.T) {
	s := trainedOn(t, nil, 1, 0)
	for accuracy, want := range map[float64]string{0.5: "falls behind", 0.79: "does about as well as", 0.95: "beats"} {
		if got := s.Answer(model.Metrics{"accuracy": accuracy, "lr_accuracy": 0.8}); !strings.Contains(got, "diagnosis = malignant, one branch "+want) {
			t.Errorf("at %g: %s", accuracy, got)
		}
	}
}
