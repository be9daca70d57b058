package token

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/golang-jwt/jwt/v5"
)

// retiredKeyLifetime is how long a replaced key stays published, while SAML federations pick up the new one.
const retiredKeyLifetime = 30 * 24 * time.Hour

// ReadKeys reads keys that the operator supplies. Each PEM file holds a private key, and optionally
// its certificate. The first one signs.
func ReadKeys(files ...string) (*Keys, error) {
	if len(files) == 0 {
		return nil, errors.New("no key file is configured")
	}
	keys := new(Keys)
	for _, file := range files {
		k, err := readKey(file)
		if err != nil {
			return nil, fmt.Errorf("cannot load the key %s: %w", file, err)
		}
		keys.all = append(keys.all, k)
	}
	return keys, nil
}

func readKey(file string) (Key, error) {
	data, err := os.ReadFile(file)
	if err != nil {
		return Key{}, err
	}
	var private *rsa.PrivateKey
	for block, rest := pem.Decode(data); block != nil && private == nil; block, rest = pem.Decode(rest) {
		private, _ = jwt.ParseRSAPrivateKeyFromPEM(pem.EncodeToMemory(block))
	}
	if private == nil || private.N.BitLen() < minKeyBits {
		return Key{}, fmt.Errorf(`the file has no unencrypted RSA private key of at least %d bits in PEM format; create one with "openssl genrsa 3072"`, minKeyBits)
	}
	certificates := ParseCertificates(data)
	if len(certificates) == 0 {
		return selfSigned(private)
	}
	if !private.PublicKey.Equal(certificates[0].PublicKey) {
		return Key{}, errors.New("the certificate belongs to another key; replace the certificate or remove it")
	}
	return Key{private, certificates[0]}, nil
}

// ParseCertificates returns the certificates among the PEM blocks in data.
func ParseCertificates(data []byte) (certificates []*x509.Certificate) {
	for block, rest := pem.Decode(data); block != nil; block, rest = pem.Decode(rest) {
		if certificate, err := x509.ParseCertificate(block.Bytes); err == nil {
			certificates = append(certificates, certificate)
		}
	}
	return certificates
}

// OpenKeys returns the keys in a state directory, and generates one if none is usable. File errors
// are logged and not fatal: a damaged key file is skipped, and left in place for the operator.
func OpenKeys(stateDir string, log *slog.Logger) (*Keys, error) {
	keys := new(Keys)
	files := keyFiles(stateDir)
	for _, file := range files {
		k, err := readKey(file)
		if err != nil {
			log.Error("skipping an unusable key file; restore it from a backup, or remove it", "file", file, "error", err)
			continue
		}
		keys.all = append(keys.all, k)
		if info, err := os.Stat(file); err == nil && time.Since(info.ModTime()) > retiredKeyLifetime {
			break
		}
	}
	if keys.all != nil {
		return keys, nil
	}
	// If several replicas start at once, one creates the key and the others read it.
	file := nextKeyFile(stateDir, files)
	if err := writeKey(file); err != nil && !errors.Is(err, fs.ErrExist) {
		log.Error("using a temporary key; it is lost at restart", "error", err)
		return NewKeys()
	}
	return ReadKeys(file)
}

// RotateKeys adds a key to a state directory, and returns its file. From the next [OpenKeys] on it
// signs, and the one before it stays published for 30 days.
func RotateKeys(stateDir string) (string, error) {
	file := nextKeyFile(stateDir, keyFiles(stateDir))
	return file, writeKey(file)
}

const keyName = "key-%04d.pem"

func nextKeyFile(stateDir string, files []string) string {
	last := 0
	if len(files) > 0 {
		_, _ = fmt.Sscanf(filepath.Base(files[0]), keyName, &last) // keyFiles has checked the name
	}
	return filepath.Join(stateDir, "keys", fmt.Sprintf(keyName, last+1))
}

// keyFiles lists the newest first.
func keyFiles(stateDir string) []string {
	files, _ := fs.Glob(os.DirFS(filepath.Clean(stateDir)), "keys/key-[0-9][0-9][0-9][0-9].pem")
	for i, file := range files {
		files[i] = filepath.Join(stateDir, file)
	}
	slices.Reverse(files)
	return files
}

// writeKey creates the file atomically, and never overwrites one.
func writeKey(file string) (err error) {
	defer func() {
		if err != nil {
			err = fmt.Errorf("cannot create a key: %w; set --state-dir to a writable directory", err)
		}
	}()
	private, err := rsa.GenerateKey(rand.Reader, storedKeyBits)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(file), 0o700); err != nil {
		return err
	}
	temporary, err := os.CreateTemp(filepath.Dir(file), "draft")
	if err != nil {
		return err
	}
	defer os.Remove(temporary.Name())
	err = pem.Encode(temporary, &pem.Block{Type: "RSA PRIVATE KEY", Bytes: x509.MarshalPKCS1PrivateKey(private)})
	if err := errors.Join(err, temporary.Sync(), temporary.Close()); err != nil {
		return err
	}
	return os.Link(temporary.Name(), file)
}
