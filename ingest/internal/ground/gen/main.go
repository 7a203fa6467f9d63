// Command gen rebuilds highest.png from NOAA's ETOPO5. Run it with `go generate ./ingest/internal/ground`;
// it needs Debian's ferret-datasets and netcdf-bin.
package main

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"log"
	"math"
	"os"
	"os/exec"
	"strconv"
	"strings"
)

// ETOPO5 has heights in metres every 5′, in rows from the South Pole that each start at 0°E.
const (
	source        = "/usr/share/ferret-vis/data/etopo5.cdf"
	columns, rows = 4320, 2161
)

const (
	// A cell is half a degree wide. It also looks at nodes a quarter of a degree beyond it, as the source misplaces some ranges.
	nodesPerCell, beyond = 6, 3
	metresPerShade       = 100
)

// The source smooths summits away, by up to 2,750 m and the more the rougher the land or the sea floor. So a cell gets
//
//	highest node + min(mostAddedM, leastM + reliefFactor · (highest node − lowest node))
const leastM, reliefFactor, mostAddedM = 300, 3, 3000

func main() {
	if err := generate(); err != nil {
		log.Fatal(err)
	}
}

func generate() error {
	heights, err := readHeights()
	if err != nil {
		return err
	}
	cells := image.NewGray(image.Rect(0, 0, columns/nodesPerCell, rows/nodesPerCell))
	for y := range cells.Rect.Dy() {
		for x := range cells.Rect.Dx() {
			cells.Pix[cells.PixOffset(x, y)] = uint8(math.Ceil(boundM(heights, x, y) / metresPerShade))
		}
	}
	var encoded bytes.Buffer
	encoder := png.Encoder{CompressionLevel: png.BestCompression}
	if err := encoder.Encode(&encoded, cells); err != nil {
		return err
	}
	return os.WriteFile("highest.png", encoded.Bytes(), 0o666)
}

func readHeights() (heights []float64, err error) {
	dump, err := exec.Command("ncdump", "-v", "ROSE", source).Output()
	if err != nil {
		return nil, fmt.Errorf("ncdump %s: %w", source, err)
	}
	_, values, _ := strings.Cut(string(dump), "\n ROSE =")
	values, _, _ = strings.Cut(values, ";")
	for text := range strings.SplitSeq(values, ",") {
		height, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		if err != nil {
			return nil, err
		}
		heights = append(heights, height)
	}
	if len(heights) != columns*rows {
		return nil, fmt.Errorf("%s has %d heights, not %d", source, len(heights), columns*rows)
	}
	return heights, nil
}

// boundM takes a cell counted from 180°W and from the North Pole, as on a map.
func boundM(heights []float64, x, y int) float64 {
	highest, lowest := math.Inf(-1), math.Inf(1)
	for down := -beyond; down <= nodesPerCell+beyond; down++ {
		row := min(max(rows-1-y*nodesPerCell-down, 0), rows-1)
		for across := -beyond; across <= nodesPerCell+beyond; across++ {
			height := heights[row*columns+(columns/2+x*nodesPerCell+across)%columns]
			highest, lowest = max(highest, height), min(lowest, height)
		}
	}
	return max(leastM, highest+min(mostAddedM, leastM+reliefFactor*(highest-lowest)))
}
