package islrn

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math/big"
	"net/http"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/record"
)

const lastVersion = 99

func randomStem() string {
	n, _ := rand.Int(rand.Reader, big.NewInt(1e10-1)) // that reader cannot fail
	return fmt.Sprintf("%010d", n.Int64()+1)
}

func digits(number string) string { return strings.ReplaceAll(number, "-", "") }

// stemOf returns the ten digits that all versions of a resource share.
func stemOf(number string) string { return digits(number)[:10] }

func keyedHash(secret, text string) uint64 {
	mac := hmac.New(sha256.New, []byte(secret))
	mac.Write([]byte(text))
	return binary.BigEndian.Uint64(mac.Sum(nil))
}

func compose(secret, stem string, version int) string {
	twelve := fmt.Sprintf("%s%02d", stem, version)
	number, _ := record.ParseISLRN(twelve + strconv.FormatUint(keyedHash(secret, twelve)%10, 10))
	return number
}

func parse(text string) (string, error) {
	if number, ok := record.ParseISLRN(text); ok {
		return number, nil
	}
	return "", userError(http.StatusNotFound, msgNotISLRN)
}

// unusedNumber returns a number for a new resource, or for the next version of a previous number.
// It skips numbers that others are known to have issued.
func (r *Registry) unusedNumber(t *tx, previous string) (string, error) {
	for version := 1; t.err == nil; {
		var stem string
		if previous == "" {
			stem = r.newStem()
			if len(t.versions(stem)) > 0 {
				continue
			}
		} else {
			stem = stemOf(previous)
			version = max(version, t.latestVersion(previous)) + 1
			if version > lastVersion {
				return "", userError(http.StatusConflict, msgTooManyVersions.With(previous))
			}
		}
		number := compose(t.secret, stem, version)
		if harvested, err := r.harvested(t.ctx, number, ""); err != nil || len(harvested) == 0 && t.assignment(number) == nil {
			return number, err
		}
	}
	return "", t.err
}

func (t *tx) latestVersion(number string) (latest int) {
	for _, a := range t.versions(stemOf(number)) {
		if version, _ := strconv.Atoi(digits(a.Number)[10:12]); a.Issuer != "" {
			latest = max(latest, version)
		}
	}
	return latest
}
