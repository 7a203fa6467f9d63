package ingest

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	spline "zermelo/field"
	"zermelo/internal/grid"
	"zermelo/internal/grid/layout"
	"zermelo/internal/windtest"
)

// loadVariable makes the test program load the file that it names, and print its peak memory.
const loadVariable = "ZERMELO_BENCH_LOAD"

func TestMain(m *testing.M) {
	path := os.Getenv(loadVariable)
	if path == "" {
		os.Exit(m.Run())
	}
	if err := loadAndMeasure(path); err != nil {
		fmt.Println(err)
		os.Exit(1)
	}
}

func loadAndMeasure(path string) error {
	source, err := Open(context.Background(), []string{path}, Options{})
	if err != nil {
		return err
	}
	if _, _, err = source.LoadAt(context.Background(), level250, time.Time{}, true); err != nil {
		return err
	}
	source.Close()
	var own, reader syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &own); err != nil {
		return err
	}
	if err := syscall.Getrusage(syscall.RUSAGE_CHILDREN, &reader); err != nil {
		return err
	}
	peakBytes := own.Maxrss + reader.Maxrss
	if runtime.GOOS == "linux" {
		peakBytes *= 1024
	}
	fmt.Println(peakBytes)
	return nil
}

func timed(b *testing.B, cmd *exec.Cmd) (output string, wall, cpu time.Duration) {
	start := time.Now()
	printed, err := cmd.CombinedOutput()
	if err != nil {
		b.Fatalf("%v: %v: %s", cmd, err, printed)
	}
	return string(printed), time.Since(start), cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
}

// buildGFSSizedFile resamples the sample to 0.25°, with noise for the detail that it lacks, packs it as
// NCEP does, and repeats it as 17 parameters on 41 levels.
func buildGFSSizedFile(b *testing.B) string {
	fitted, err := spline.Fit(load250(b, Sample()))
	if err != nil {
		b.Fatal(err)
	}
	lats, lons := layout.Even(90, -0.25, 721), layout.Even(0, 0.25, 1440)
	random := rand.New(rand.NewPCG(1, 2))
	dir := b.TempDir()
	repack := func(offset, scale float64) windtest.Section {
		values := make([]float64, 0, len(lats)*len(lons))
		for _, lat := range lats {
			for _, p := range windtest.Rows([]float64{lat}, lons) {
				east, _, _ := fitted.WindAt(p)
				values = append(values, offset+scale*(east+0.55*random.NormFloat64()))
			}
		}
		simple := windtest.Write(b, "simple", windtest.Message2(noon, windtest.LatLon2(lats, lons), forecast{}.field(windtest.U, values)))
		packed := filepath.Join(dir, "packed")
		timed(b, exec.Command("grib_set", "-r", "-s", "bitsPerValue=8,packingType=grid_complex_spatial_differencing", simple, packed))
		message, err := os.ReadFile(packed)
		if err != nil {
			b.Fatal(err)
		}
		return message
	}
	wind, temperature := repack(0, 1), repack(220, 0.2)

	file, err := os.Create(filepath.Join(dir, "gfs.grib2"))
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	const product = 16 + 21 + 72 // the octets before the product section
	for level := range 41 {
		for _, parameter := range []int{0x0305, windtest.Temperature, 0x0101, 0x0100, 0x0601, 0x0208, 0x0209, windtest.U, windtest.V, 0x020a, 0x0116, 0x0117, 0x0118, 0x0119, 0x0120, 0x0e00, 0x0006} {
			message := wind
			if parameter == windtest.Temperature {
				message = temperature
			}
			head := message[:product+34].With(product+10, product+11, parameter).With(product+25, product+28, 2500*(level+1))
			for _, piece := range [][]byte{head, message[len(head):]} {
				if _, err := file.Write(piece); err != nil {
					b.Fatal(err)
				}
			}
		}
	}
	return file.Name()
}

// BenchmarkGFSSizedFile loads u, v and temperature at one level in a new process, in turn with
// grib_ls listing the file. The memory is the sum of the peaks of that process and its reader.
func BenchmarkGFSSizedFile(b *testing.B) {
	if _, err := exec.LookPath("grib_ls"); err != nil {
		b.Skip("needs grib_ls and grib_set (Debian: libeccodes-tools)")
	}
	path := buildGFSSizedFile(b)
	info, err := os.Stat(path)
	if err != nil {
		b.Fatal(err)
	}
	totalsS, peakMB := map[string]float64{}, 0.0
	for b.Loop() {
		// A process starts with its parent's peak, so a shell stands between.
		cmd := exec.Command("sh", "-c", `"$0"; exit $?`, os.Args[0])
		cmd.Env = append(os.Environ(), loadVariable+"="+path)
		printed, wall, cpu := timed(b, cmd)
		peakBytes, err := strconv.ParseFloat(strings.TrimSpace(printed), 64)
		if err != nil {
			b.Fatal(err)
		}
		_, peerWall, peerCPU := timed(b, exec.Command("grib_ls", path))
		for unit, took := range map[string]time.Duration{"load-s": wall, "load-cpu-s": cpu, "grib_ls-s": peerWall, "grib_ls-cpu-s": peerCPU} {
			totalsS[unit] += took.Seconds()
		}
		peakMB = max(peakMB, peakBytes/1e6)
	}
	for unit, seconds := range totalsS {
		b.ReportMetric(seconds/float64(b.N), unit)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(peakMB, "peak-MB")
	b.ReportMetric(float64(info.Size())/1e6, "file-MB")
}

// BenchmarkSimplePackedStep loads u, v and temperature between two levels of a global 0.25° grid.
func BenchmarkSimplePackedStep(b *testing.B) {
	lats, lons := layout.Even(90, -0.25, 721), layout.Even(0, 0.25, 1440)
	points := windtest.Rows(lats, lons)
	var content []byte
	for _, hPa := range []float64{200, 250} {
		f := forecast{hPa: hPa}
		content = append(content, windtest.Message2(noon, windtest.LatLon2(lats, lons), f.field(windtest.U, windtest.Sample(points, windtest.East)),
			f.field(windtest.V, windtest.Sample(points, windtest.North)), f.field(windtest.Temperature, slices.Repeat([]float64{220}, len(points))))...)
	}
	source := openBytes(b, content)
	b.ReportAllocs()
	for b.Loop() {
		grid.Recycle(load(b, source, FlightLevel(360), noon))
	}
}
