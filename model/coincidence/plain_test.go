package coincidence

import (
	"math"
	"math/rand/v2"

	"github.com/apical/apical/model"
)

// plain is the model written equation by equation, over real synapses, with none
// of the library. It shares only the basis and the random streams with the tuned code.
type plain struct {
	plainConstants
	q       [][]float64
	offset  []float64
	rng     *rand.Rand
	x, u    []float64
	neurons []*plainNeuron // [kind][output]
}

type plainConstants struct {
	outputs, distractors                                     int
	s, centre, sd, alpha, thetaP0, thetaP1, thetaD, theta    float64
	muW, decay, muB, muN, muAvg, mean, variance, floor       float64
	bcm, fixed, centreBCM, pointBCMGain, teacher, readsRates bool
}

type plainNeuron struct {
	point, started            bool
	w, xAvg                   []float64
	np, nd, bp, bd            float64
	ipAvg, idAvg, yAvg, y2Avg float64
}

func newPlain(setup model.Setup, outputs int) *plain {
	n := setup.Values.Int("n_inputs")
	p := &plain{rng: plainStream(setup, "training"), x: make([]float64, n), u: make([]float64, n), offset: make([]float64, n)}
	p.outputs = outputs
	p.tune(setup.Values)
	directions := newTask(setup, outputs).directions
	for k := range n {
		unit, q := make([]float64, n), make([]float64, n)
		unit[k] = 1
		for i := range q {
			q[i] = directions.Entry(unit, i)
		}
		p.q = append(p.q, q)
	}
	if rng := setup.Stream("offset"); setup.Values["input_offset"] == 1 {
		for i := range p.offset {
			p.offset[i] = rng.Float64()
		}
	}
	for i := range 2 * outputs {
		cell := &plainNeuron{point: i >= outputs, w: make([]float64, n), xAvg: make([]float64, n), np: 1, nd: 1}
		for k := range cell.w {
			cell.w[k] = 1 / math.Sqrt(float64(n))
		}
		p.neurons = append(p.neurons, cell)
	}
	return p
}

func (p *plain) tune(v model.Values) {
	p.plainConstants = plainConstants{
		p.outputs, v.Int("n_dist"),
		v["dist_scale"], v["class_offset"], v["cluster_sd"], v["alpha"], v["theta_p0"], v["theta_p1"], v["theta_d"], v["theta_point"],
		v["learning_rate"], v["weight_decay"], v["mu_bias"], v["mu_gain"], v["mu_avg"], v["target_mean"], v["target_var"], v["gain_floor"],
		v["rule"] == 1, v["bcm_threshold"] == 1, v["bcm_centre_input"] == 1, v["point_bcm_gain"] == 1, v["teacher"] == 1, v["readout"] == 1,
	}
}

func plainDot(a, b []float64) (sum float64) {
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}

// draw sets x and returns the teacher.
func (p *plain) draw(rng *rand.Rand) float64 {
	add := func(amount float64, k int) {
		for i, q := range p.q[k] {
			p.x[i] += amount * q
		}
	}
	if p.outputs == 1 {
		for i := range p.u {
			p.u[i] = rng.Float64()
		}
		copy(p.x, p.u)
		for k := 1; k <= p.distractors; k++ {
			add((p.s-1)*plainDot(p.q[k], p.u), k)
		}
		return plainDot(p.q[0], p.u)
	}
	for i := range p.u {
		p.u[i] = rng.NormFloat64()
	}
	signal := p.centre*float64(2*rng.IntN(2)-1) + p.sd*p.u[0]
	copy(p.x, p.offset)
	add(signal, 0)
	for k := 1; k <= p.distractors; k++ {
		add(p.s*p.u[k], k)
	}
	if signal > 0 {
		return 1
	}
	return 0
}

func (p *plain) rate(n *plainNeuron, ip, id float64) float64 {
	sig := func(u float64) float64 { return 1 / (1 + math.Exp(-4*u)) }
	if n.point {
		return sig(ip + id - p.theta)
	}
	return p.alpha*sig(ip-p.thetaP0)*(1-sig(id-p.thetaD)) + sig(id-p.thetaD)*sig(ip-p.thetaP1)
}

func (p *plain) proximal(n *plainNeuron) float64 { return n.np*plainDot(n.w, p.x) - n.bp }

func (p *plain) step() {
	teacher := p.draw(p.rng)
	for i, n := range p.neurons {
		p.learn(n, []float64{teacher, 1 - teacher}[i%p.outputs])
	}
}

func (p *plain) learn(n *plainNeuron, teacher float64) {
	ip, id := p.proximal(n), n.nd*teacher-n.bd
	y := p.rate(n, ip, id)
	if !p.teacher {
		y = p.rate(n, ip, 0)
	}
	if n.started {
		for i, x := range p.x {
			n.xAvg[i] += p.muAvg * (x - n.xAvg[i])
		}
		n.ipAvg += p.muAvg * (ip - n.ipAvg)
		n.idAvg += p.muAvg * (id - n.idAvg)
		n.yAvg += p.muAvg * (y - n.yAvg)
		n.y2Avg += p.muAvg * (y*y - n.y2Avg)
	} else {
		n.started, n.yAvg, n.y2Avg = true, y, y*y
	}
	post := y - n.yAvg
	if p.bcm {
		post = y * (y - n.y2Avg)
		if p.fixed && !n.point {
			post = y * (y - (1+p.alpha)/2)
		}
	}
	for i, x := range p.x {
		if !p.bcm || p.centreBCM {
			x -= n.xAvg[i]
		}
		n.w[i] += p.muW * (post*x - p.decay*n.w[i])
	}
	n.bp += p.muB * (ip - p.mean)
	n.bd += p.muB * (id - p.mean)
	n.nd += p.muN * (p.variance - (id-n.idAvg)*(id-n.idAvg))
	if !n.point || !p.bcm || p.pointBCMGain {
		n.np = max(n.np+p.muN*(p.variance-(ip-n.ipAvg)*(ip-n.ipAvg)), p.floor)
	}
}

// test returns one kind's currents on the test samples, and its accuracy.
func (p *plain) test(setup model.Setup, kind int) (ips, ids []float64, accuracy float64) {
	rng, samples := plainStream(setup, "test"), setup.Values.Int("test_steps")
	one, zero := p.neurons[kind*p.outputs], p.neurons[(kind+1)*p.outputs-1]
	for range samples {
		teacher := p.draw(rng)
		first, second := p.proximal(one), p.proximal(zero)
		ips, ids = append(ips, first), append(ids, one.nd*teacher-one.bd)
		if p.readsRates {
			first, second = p.rate(one, first, -one.bd), p.rate(zero, second, -zero.bd)
		}
		if (first > second) == (teacher == 1) {
			accuracy += 1 / float64(samples)
		}
	}
	return ips, ids, accuracy
}

// plainStream draws a sample stream's numbers through the standard library.
func plainStream(setup model.Setup, purpose string) *rand.Rand {
	state := newSampleStream(setup, purpose, 0).state
	return rand.New(&state)
}
