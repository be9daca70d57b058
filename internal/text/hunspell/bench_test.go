package hunspell

import (
	"path/filepath"
	"runtime"
	"testing"
)

func heapSize() float64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

func BenchmarkOpen(b *testing.B) {
	for _, path := range installedPaths(b) {
		b.Run(filepath.Base(path), func(b *testing.B) {
			before := heapSize()
			var d *Dictionary
			for b.Loop() {
				d = mustOpen(b, path)
			}
			b.ReportMetric((heapSize()-before)/1e6, "MB-kept")
			runtime.KeepAlive(d)
		})
	}
}

func benchmarkWords[T any](b *testing.B, method func(*Dictionary, string) T) {
	for _, path := range installedPaths(b) {
		b.Run(filepath.Base(path), func(b *testing.B) {
			d := mustOpen(b, path)
			words := sampleWords(d, 1000)
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				method(d, words[i%len(words)])
			}
		})
	}
}

func BenchmarkAnalyse(b *testing.B)     { benchmarkWords(b, (*Dictionary).Analyse) }
func BenchmarkRespellings(b *testing.B) { benchmarkWords(b, (*Dictionary).Respellings) }
func BenchmarkCorrections(b *testing.B) { benchmarkWords(b, (*Dictionary).Corrections) }

func BenchmarkLibraryDictionary(b *testing.B) {
	library, err := NewLibrary(filepath.Dir(installedPath(b, "en_US")), nil)
	if err != nil {
		b.Fatal(err)
	}
	ctx := b.Context()
	library.Dictionary(ctx, "eng")
	for b.Loop() {
		library.Dictionary(ctx, "eng")
	}
}
