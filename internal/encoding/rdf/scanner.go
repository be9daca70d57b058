package rdf

import (
	"bufio"
	"errors"
	"io"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

const eof = -1

// A scanner reads the terms of Turtle. After an error it sees only the end.
type scanner struct {
	producer
	in   *bufio.Reader
	text []byte // of the term being read
}

func newScanner(r io.Reader, opts Options, emit func(Triple) error) scanner {
	s := scanner{producer: producer{Options: opts, emit: emit, line: 1}, in: bufio.NewReaderSize(r, 64<<10)}
	s.accept('\uFEFF')
	return s
}

// peekAt returns the character that starts so many bytes ahead.
func (s *scanner) peekAt(offset int) rune {
	if s.err != nil {
		return eof
	}
	ahead, err := s.in.Peek(offset + utf8.UTFMax)
	if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, bufio.ErrBufferFull) {
		s.err = err
	}
	if len(ahead) <= offset || s.err != nil {
		return eof
	}
	c, size := utf8.DecodeRune(ahead[offset:])
	if c == utf8.RuneError && size == 1 {
		s.fail("the text is not UTF-8; save the file as UTF-8, or specify its encoding")
		return eof
	}
	return c
}

func (s *scanner) peek() rune { return s.peekAt(0) }

func (s *scanner) next() rune {
	c := s.peek()
	if c != eof {
		_, _ = s.in.Discard(utf8.RuneLen(c)) // cannot fail after Peek
	}
	if c == '\n' || c == '\r' && s.peek() != '\n' {
		s.line++
	}
	return c
}

func (s *scanner) accept(c rune) bool { return s.peek() == c && s.next() == c }

func (s *scanner) expect(c rune, what string) {
	if !s.accept(c) {
		s.unexpected(what)
	}
}

func (s *scanner) unexpected(what string) {
	if c := s.peek(); c == eof {
		s.fail("the text ends where %s is expected; if the file is truncated, copy it again", what)
	} else {
		s.fail("found %q where %s is expected; correct the statement", c, what)
	}
}

func (s *scanner) keep(c rune) {
	s.text = utf8.AppendRune(s.text, c)
	s.checkSize(len(s.text))
}

// keepWhile reports whether it kept anything.
func (s *scanner) keepWhile(fits func(rune) bool) bool {
	before := len(s.text)
	for fits(s.peek()) {
		s.keep(s.next())
	}
	return len(s.text) > before
}

func (s *scanner) take() string {
	text := string(s.text)
	s.text = s.text[:0]
	return text
}

func isLineBreak(c rune) bool { return c == '\n' || c == '\r' }

// skipInLine skips spaces and a comment.
func (s *scanner) skipInLine() rune {
	c := s.peek()
	for comment := false; c != eof && !isLineBreak(c); c = s.peek() {
		comment = comment || c == '#'
		if !comment && c != ' ' && c != '\t' {
			break
		}
		s.next()
	}
	return c
}

// skip skips line breaks too, and returns the character that follows.
func (s *scanner) skip() rune {
	for isLineBreak(s.skipInLine()) {
		s.next()
	}
	return s.peek()
}

// iriRef reads an IRI in angle brackets, as it is written.
func (s *scanner) iriRef() string {
	s.expect('<', "an IRI in angle brackets")
	for warned := false; !s.accept('>'); {
		if c := s.peek(); c == eof || isLineBreak(c) {
			s.unexpected("the > that ends an IRI")
			break
		}
		c := s.next()
		if c == '\\' {
			c = s.codePoint()
		}
		if !warned && (c <= ' ' || c < utf8.RuneSelf && strings.IndexByte("<>\"{}|^`\\", byte(c)) >= 0) {
			warned = true
			s.warn("an IRI cannot contain %q; write it as %%%02X", c, c)
		}
		s.keep(c)
	}
	return s.take()
}

// codePoint reads what follows the backslash in \uXXXX and \UXXXXXXXX.
func (s *scanner) codePoint() rune {
	c := s.hexEscape()
	// Java and JavaScript write a character past U+FFFF as a pair of surrogates.
	if utf16.IsSurrogate(c) && s.accept('\\') {
		if whole := utf16.DecodeRune(c, s.hexEscape()); whole != utf8.RuneError {
			s.warn(`a character is written as two surrogates; write it with \U and eight digits`)
			return whole
		}
	}
	if !utf8.ValidRune(c) {
		s.fail("U+%X is not a character; correct the escape", uint32(c))
	}
	return c
}

func (s *scanner) hexEscape() rune {
	digits := 4
	if s.accept('U') {
		digits = 8
	} else {
		s.expect('u', `an escape such as \u00E9 or \\`)
	}
	hex := make([]byte, 0, 8)
	for range digits {
		if !isHex(s.peek()) {
			s.unexpected("a hexadecimal digit")
		}
		hex = append(hex, byte(s.next()))
	}
	n, _ := strconv.ParseUint(string(hex), 16, 32) // an error has been noted
	return rune(n)
}

func (s *scanner) escape() rune {
	if i := strings.IndexRune(`tbnrf"'\`, s.peek()); i >= 0 {
		s.next()
		return rune("\t\b\n\r\f\"'\\"[i])
	}
	return s.codePoint()
}

// quoted reads a string that starts and ends with so many quotation marks.
func (s *scanner) quoted(marks int) string {
	mark := s.peek()
	start := s.line
	for range marks {
		s.next()
	}
	for !s.startsWith(mark, marks) {
		switch c := s.peek(); {
		case c == eof, marks == 1 && isLineBreak(c):
			if s.err == nil {
				s.line = start
			}
			s.fail(`a string is not closed; end it with %s, and write a line break in it as \n`, strings.Repeat(string(mark), marks))
			return ""
		case s.accept('\\'):
			s.keep(s.escape())
		default:
			s.keep(s.next())
		}
	}
	for range marks {
		s.next()
	}
	return s.take()
}

func (s *scanner) startsWith(mark rune, count int) bool {
	for i := range count {
		if s.peekAt(i) != mark {
			return false
		}
	}
	return true
}

// literal reads the language or datatype that may follow text.
func (s *scanner) literal(text string, datatype func() string) Term {
	switch {
	case s.accept('@'):
		ok := s.keepWhile(isLetter)
		for ok && s.accept('-') {
			s.keep('-')
			ok = s.keepWhile(func(c rune) bool { return isLetter(c) || isDigit(c) })
		}
		if !ok {
			s.unexpected("a language tag such as en or de-AT")
		}
		return Term{Kind: Literal, Value: text, Lang: s.take()}
	case s.accept('^'):
		s.expect('^', "a second ^")
		return typed(text, datatype())
	}
	return typed(text, "")
}

// keepName keeps the characters of a name, which may hold full stops but not end in one.
// special is for those that only some names have.
func (s *scanner) keepName(special func(rune) bool) {
	for {
		dots := 0
		for s.peekAt(dots) == '.' {
			dots++
		}
		c := s.peekAt(dots)
		if !isNameChar(c) && !special(c) {
			return
		}
		for range dots {
			s.keep(s.next())
		}
		s.next()
		switch c {
		case '\\':
			if !strings.ContainsRune(`_~.-!$&'()*+,;=/?#@%`, s.peek()) {
				s.unexpected("a punctuation mark after the backslash")
			}
			c = s.next()
		case '%':
			if !isHex(s.peek()) || !isHex(s.peekAt(1)) {
				s.unexpected("a pair of hexadecimal digits")
			}
		}
		s.keep(c)
	}
}

func none(rune) bool { return false }

func (s *scanner) blank() Term {
	s.next()
	s.expect(':', "the colon of a blank node")
	if c := s.peek(); !isNameStart(c) && !isDigit(c) {
		s.unexpected("the label of a blank node")
	}
	s.keepName(none)
	return Term{Kind: Blank, Value: s.take()}
}
