package export

import (
	"bytes"
	"encoding/binary"
	"encoding/xml"
	"fmt"
	"hash/crc32"
	"image"
	"image/png"
	"io"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/apical/apical/internal/textfile"
)

// Formats lists the kinds of picture file, by their extensions.
var Formats = []string{"svg", "png", "pdf"}

// Draw writes a figure in one of the Formats. Its caption also goes into the file's
// description, so that a picture without one in sight still says where it is from.
func (s Style) Draw(w io.Writer, format string, f Figure) error {
	page, description := s.page(f), textfile.Plain(f.Caption)
	switch format {
	case "png":
		dots := float64(dotsPerInch)
		if s.Plain {
			dots = printDotsPerInch
		}
		return writePNG(w, s.raster(f, dots), dots, description)
	case "svg":
		canvas := vgsvg.New(page.size.X, page.size.Y)
		s.drawFigure(page.zoomed(canvas), f)
		return writeSVG(w, canvas, description)
	case "pdf":
		canvas := vgpdf.New(page.size.X, page.size.Y)
		s.drawFigure(page.zoomed(pdfCanvas{canvas}), f)
		return writePDF(w, canvas, description)
	}
	return fmt.Errorf("unknown picture format %q; use svg, png or pdf", format)
}

// page is a picture's size. It is laid out as if it were larger, and shrunk by
// the factor zoom, which so sets the size of its type.
type page struct {
	size vg.Point
	zoom float64
}

func (p page) layoutSize() vg.Point { return p.size.Scale(vg.Length(1 / p.zoom)) }

func (p page) zoomed(canvas vg.Canvas) draw.Canvas {
	canvas.Scale(p.zoom, p.zoom)
	return draw.NewCanvas(canvas, p.layoutSize().X, p.layoutSize().Y)
}

// raster draws a figure with so many dots to the inch.
func (s Style) raster(f Figure, dots float64) *image.RGBA {
	page := s.page(f)
	img := image.NewRGBA(image.Rect(0, 0, int(page.size.X.Dots(dots)+0.5), int(page.size.Y.Dots(dots)+0.5)))
	canvas := vgimg.NewWith(vgimg.UseImage(img), vgimg.UseDPI(int(dots*page.zoom+0.5)))
	s.drawFigure(draw.New(pixelCanvas{canvas}), f)
	return canvas.Image().(*image.RGBA)
}

// writePNG adds the resolution and the description, for which package png has no options.
func writePNG(w io.Writer, img image.Image, dotsPerInch float64, description string) error {
	const afterHeader = 33 // the signature and the first chunk, which has a fixed length
	var file bytes.Buffer
	if err := png.Encode(&file, img); err != nil {
		return err
	}
	perMetre := string(binary.BigEndian.AppendUint32(nil, uint32(dotsPerInch/0.0254+0.5)))
	chunks := pngChunk("pHYs"+perMetre+perMetre+"\x01") + pngChunk("iTXtDescription\x00\x00\x00\x00\x00"+description)
	_, err := io.WriteString(w, string(file.Next(afterHeader))+chunks+file.String())
	return err
}

// pngChunk puts the length before, and the checksum after, a chunk's four-letter type and its data.
func pngChunk(content string) string {
	chunk := append(binary.BigEndian.AppendUint32(nil, uint32(len(content)-4)), content...)
	return string(binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE([]byte(content))))
}

// writeSVG mends what vgsvg gets wrong for other people's machines. Text never
// matches, since its quotes and angle brackets are escaped.
func writeSVG(w io.Writer, canvas *vgsvg.Canvas, description string) error {
	var svg, escaped bytes.Buffer
	if _, err := canvas.WriteTo(&svg); err != nil {
		return err
	}
	if err := xml.EscapeText(&escaped, []byte(description)); err != nil {
		return err
	}
	_, err := strings.NewReplacer(
		`<svg `, `<svg xml:space="preserve" stroke-linejoin="round" `,
		`"font-family:Liberation Sans;`, `"font-family:Liberation Sans,Arial,Helvetica,sans-serif;`, // all of one width
		`"data:image/jpg;`, `"data:image/png;`,
		`</svg>`, "<desc>"+escaped.String()+"</desc>\n</svg>",
	).WriteString(w, svg.String())
	return err
}

// writePDF puts the description in a comment, since vgpdf cannot set a document's
// properties. Just before the last keyword, it moves nothing that the file points to.
func writePDF(w io.Writer, canvas *vgpdf.Canvas, description string) error {
	var file bytes.Buffer
	if _, err := canvas.WriteTo(&file); err != nil {
		return err
	}
	body := file.Next(bytes.LastIndex(file.Bytes(), []byte("startxref")))
	_, err := fmt.Fprintf(w, "%s%% %s\n%s", body, description, file.Bytes())
	return err
}
