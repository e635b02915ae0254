package presets

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/pelletier/go-toml/v2"
	"golang.org/x/text/unicode/norm"
)

// syntaxError returns the line of an error of the TOML decoder, and what to say of it: the
// line as it should be, if a usual slip explains the error.
func syntaxError(content []byte, err error) (line int, _ error) {
	problem := strings.TrimPrefix(err.Error(), "toml: ")
	lines := strings.Split(string(content), "\n")
	line, column := errorPosition(err)
	if line < 1 || line > len(lines) {
		return 0, fmt.Errorf("not valid TOML: %s", problem)
	}
	const longest = 400 // bytes of a line that is mended or shown
	written := lines[line-1]
	if len(written) > longest {
		return line, fmt.Errorf("not valid TOML: %s", misreadByte.ReplaceAllString(problem, "a character that does not belong"))
	}
	if strings.HasPrefix(strings.TrimSpace(written), "```") {
		return line, errors.New("not valid TOML: this is a Markdown fence; delete the lines that begin with ```")
	}
	var m mender
	lines[line-1] = m.line(strings.TrimSpace(m.plainCharacters(written)))
	still := toml.Unmarshal([]byte(strings.Join(lines, "\n")), &struct{}{})
	if next, _ := errorPosition(still); m.reason != "" && (still == nil || next > line) {
		return line, fmt.Errorf("not valid TOML: %s; write %s", m.reason, lines[line-1])
	}
	if m.advice != "" {
		return line, fmt.Errorf("not valid TOML: %s, in: %s", m.advice, strings.TrimSpace(written))
	}
	// The decoder takes the first byte of a character for the whole of it.
	if rest := []rune(written[min(max(column-1, 0), len(written)):]); len(rest) > 0 {
		problem = misreadByte.ReplaceAllLiteralString(problem, fmt.Sprintf("%q", rest[0]))
	}
	return line, fmt.Errorf("not valid TOML: %s, in: %s", problem, strings.TrimSpace(written))
}

var misreadByte = regexp.MustCompile(`U\+00[89A-F][0-9A-F]( '.')?`)

func errorPosition(err error) (line, column int) {
	if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
		return syntax.Position()
	}
	return 0, 0
}

func isValue(text string) bool {
	return toml.Unmarshal([]byte("v = "+text), &map[string]freeForm{}) == nil
}

// mender rewrites a line that has habits of other languages, or of a word processor, as TOML.
type mender struct {
	reason string // for the first thing that it changed
	advice string // on a mistake that it knows but cannot mend
}

func (m *mender) because(reason, mended string) string {
	if m.reason == "" {
		m.reason = reason
	}
	return mended
}

// plainCharacters undoes what web pages and East Asian keyboards do to a line without quoted text.
func (m *mender) plainCharacters(text string) string {
	if strings.ContainsAny(text, `"'#`) {
		return text
	}
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Cf, r):
			m.because(fmt.Sprintf("the line holds the invisible character %U", r), "")
			return -1
		case r >= '！' && r <= '～':
			m.because(fmt.Sprintf("%c is a full-width character", r), "")
			return r - '！' + '!'
		}
		return r
	}, text)
}

var (
	listOrFlagMark = regexp.MustCompile(`^(--set\s+|--|[-*•]\s+)`)
	secondPair     = regexp.MustCompile(`^[^"'=\[{]+=\s*([-+.\d]\S*|true|false)[\s,;]+[\pL_]+\s*=`)
	foreignComment = regexp.MustCompile(`(^|\s)(//|%|;)\s*([^"']*)$`)
	heading        = regexp.MustCompile(`^(\[+)\s*([\w.]+)\s*\]*:?$`)
	yamlHeading    = regexp.MustCompile(`^(\w+):$`)
	keyAndValue    = regexp.MustCompile(`^("[^"]*"|'[^']*'|[^\s=:{\["'][^=:"]*?|“[^”]*”)\s*(==|:=|<-|=|:)\s*(.*)$`)
	spacedValue    = regexp.MustCompile(`^([\pL_]\S*)( )\s*([-+.\d"“]\S*)$`)
	bareKey        = regexp.MustCompile(`^([\w.-]+|"[^"]*"|'[^']*')$`)
)

func (m *mender) line(text string) string {
	if match := foreignComment.FindStringSubmatchIndex(text); match != nil && !strings.Contains(text, "#") && match[6] < len(text) {
		text = m.because("a comment begins with #", text[:match[4]]+"# "+text[match[6]:])
	}
	pieces := split(text, '#')
	text, comment := strings.TrimSpace(pieces[0]), strings.TrimPrefix(text, strings.TrimRight(pieces[0], " \t"))
	if match := heading.FindStringSubmatch(text); match != nil {
		return m.because("a heading's brackets must match", match[1]+match[2]+strings.Repeat("]", len(match[1]))) + comment
	}
	if match := yamlHeading.FindStringSubmatch(text); match != nil {
		return m.because("a heading stands in square brackets", "["+match[1]+"]") + comment
	}
	if text == "" {
		return comment
	}
	if mark := listOrFlagMark.FindString(text); mark != "" {
		text = m.because("a line begins with its key", text[len(mark):])
	}
	if secondPair.MatchString(text) {
		m.advice = "each key needs a line of its own"
		return text
	}
	if !keyAndValue.MatchString(text) && !spacedValue.MatchString(text) { // a line of a list
		return m.entries(text, m.value) + comment
	}
	if trimmed := strings.TrimRight(text, ";, "); trimmed != text {
		text = m.because("nothing ends a line", trimmed)
	}
	return m.pair(text) + comment
}

func (m *mender) pair(text string) string {
	match := keyAndValue.FindStringSubmatch(text)
	if match == nil {
		if match = spacedValue.FindStringSubmatch(text); match == nil {
			return text
		}
	}
	key := match[1]
	if match[2] != "=" {
		m.because("a key and its value are joined by =", "")
	}
	switch {
	case bareKey.MatchString(key):
	case strings.HasPrefix(key, "“"):
		key = m.value(key)
	case strings.Contains(key, " "):
		key = m.because("a key has no spaces", strings.Join(strings.Fields(key), "_"))
	default:
		key = m.because("a key with such characters needs quotes", quote(key))
	}
	if match[3] == "" {
		m.advice = "the value is missing"
	}
	return key + " = " + m.value(match[3])
}

// entries mends each of the entries of a list or a table, keeping a last comma.
func (m *mender) entries(text string, mend func(string) string) string {
	var mended []string
	for _, piece := range split(text, ',') {
		piece = strings.TrimSpace(piece)
		// In { kappa = 0,5 }, the 5 belongs to the entry before it.
		if last := len(mended) - 1; last >= 0 && digits.MatchString(piece) && keyAndValue.MatchString(mended[last]) {
			mended[last] += "," + piece
		} else {
			mended = append(mended, piece)
		}
	}
	for i, piece := range mended {
		mended[i] = mend(piece)
	}
	return strings.TrimSpace(strings.Join(mended, ", "))
}

const (
	openingQuotes = `"'“”„‘’«` + "`"
	closingQuotes = `"'“”‘’»` + "`"
)

var digits = regexp.MustCompile(`^\d+$`)

// numberSlips are applied in turn.
var numberSlips = []struct {
	slip         *regexp.Regexp
	mend, reason string
}{
	{regexp.MustCompile(`[−–]`), "-", "a minus sign is a plain hyphen"},
	{regexp.MustCompile(`^10(?:\^|\*\*)[({]?(-?\d+)[)}]?$`), "1e$1", "a power of ten is written with e"},
	{regexp.MustCompile(`^([-+]?[\d.,]+)\s*[*×·x]\s*10(?:\^|\*\*)[({]?(-?\d+)[)}]?$`), "${1}e$2", "a power of ten is written with e"},
	{regexp.MustCompile(`^([-+]?[1-9]\d{0,2})[, '](\d{3})(?:[, '](\d{3}))?$`), "$1$2$3", "a number has no separators, and a decimal point if it is not whole"},
	{regexp.MustCompile(`^([-+]?\d*),(\d+)`), "$1.$2", "a number takes a decimal point"},
	{regexp.MustCompile(`^([-+]?)\.(\d)`), "${1}0.$2", "a number needs a digit before its point"},
	{regexp.MustCompile(`^([-+]?\d+)\.($|[eE])`), "$1.0$2", "a number needs a digit after its point"},
	{regexp.MustCompile(`^([-+]?)0+(\d)`), "$1$2", "a number has no leading zeros"},
}

var foreignWords = map[string]string{
	"true": "true", "yes": "true", "on": "true", "false": "false", "no": "false", "off": "false", "inf": "inf", "∞": "inf",
	"T": "true", "F": "false", // as in R
}

func (m *mender) value(text string) string {
	if text == "" || isValue(text) {
		return text
	}
	word := cmp.Or(foreignWords[text], foreignWords[strings.ToLower(text)])
	runes := []rune(text)
	first, last := runes[0], runes[len(runes)-1]
	inner := string(runes[1:max(len(runes)-1, 1)])
	switch {
	case first == '{' && last == '}':
		return "{ " + m.entries(inner, m.pair) + " }"
	case first == '[' && last == ']':
		return "[" + m.entries(inner, m.value) + "]"
	case first == '(' && last == ')' && strings.Contains(inner, ","):
		return m.because("a list stands in square brackets", "["+m.entries(inner, m.value)+"]")
	case first == '{' || first == '[' || strings.HasPrefix(text, `"""`):
		return text
	case first == '"' && last == '"' && strings.Contains(inner, `\`):
		return m.because(`within double quotes, \ begins an escape`, "'"+inner+"'")
	case strings.ContainsRune(openingQuotes, first) && strings.ContainsRune(closingQuotes, last) && len(runes) > 1:
		return m.because("text stands between two straight quotes", quote(inner))
	case strings.ContainsRune(openingQuotes, first):
		return m.because("the closing quote is missing", quote(string(runes[1:])))
	case word != "":
		return m.because("the words are true, false and inf, in small letters", word)
	}
	return m.numberOrText(text)
}

var (
	// nearlyNumber is a number with a unit, a fraction and the like, which quotes would not cure.
	nearlyNumber = regexp.MustCompile(`^[-+−]?[\d.,]+\s*([%/*^×][\d\s.^*-]*|[a-zA-Zµμ]{0,5})$`)
	superscript  = regexp.MustCompile(`[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+$`)
	noValue      = []string{"none", "null", "nan", "na"}
)

func (m *mender) numberOrText(text string) string {
	number := superscript.ReplaceAllStringFunc(text, func(power string) string { return "^" + norm.NFKC.String(power) })
	reason := ""
	for _, s := range numberSlips {
		if mended := s.slip.ReplaceAllString(number, s.mend); mended != number {
			number, reason = mended, s.reason
		}
	}
	switch {
	case isValue(number):
		return m.because(reason, number)
	case nearlyNumber.MatchString(text):
		m.advice = "write one plain number, such as 0.25 or 1000, with no unit or arithmetic"
		return text
	case slices.Contains(noValue, strings.ToLower(text)):
		m.advice = "a key cannot be empty; delete the line to keep the default"
		return text
	}
	return m.because("text needs quotes", quote(strings.TrimRight(text, `"”`)))
}

// split cuts text at each separator that is outside quotes and brackets.
func split(text string, separator rune) (pieces []string) {
	var closers string // what would end the quotation that is open
	depth, start := 0, 0
	for i, r := range text {
		switch {
		case closers != "":
			if strings.ContainsRune(closers, r) {
				closers = ""
			}
		case r == '"' || r == '“':
			closers = `"”`
		case r == '\'' && (i == 0 || strings.ContainsRune(" =[,", rune(text[i-1]))):
			closers = "'"
		case strings.ContainsRune("[{(", r):
			depth++
		case strings.ContainsRune("]})", r):
			depth--
		case r == separator && (depth == 0 || r == '#'):
			pieces, start = append(pieces, text[start:i]), i+1
		}
	}
	return append(pieces, text[start:])
}
