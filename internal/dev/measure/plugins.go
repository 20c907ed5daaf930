package main

import (
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// The flawed generators are SmokeRand's plugins, so that they share no code with
// the battery. Each goes by the name of its file.

// flawed are the 32 that every peer is tried on.
const flawed = `randu lcg69069 drand48 lcg64 lcg64prime lcg96 lcg128 mwc1616 mwc64 superduper73 wich1982 shr3 xorshift64
	xorshift128 xorshift128p xoroshiro128p xorwow taus88 r250 well1024a mt19937 tinymt32 kiss93 alfib swb splitmix32
	mulberry32 splitmix_g1 flea32x1 ara32 sfc8 coveyou64`

// otherFlawed are the rest of those that, by SmokeRand's own table, fail its
// batteries express or brief, or fail PractRand within 4 GiB.
const otherFlawed = `a5rand32 a5rand32w alfib_lux ara64 arxfw8 arxfw8ex biski8_mul biski16_mul biski8 biski8_alt
	cmwc4827 combo coveyou128
	cswb4288 cswb4288_64 dandelion32 ghsc64_old gjrand8 icg64_p2 komirand16 komirand16w komirand32 lcg32prime lcg32sc
	lcg42 lcg61prime lfib4 lfsr113 lfsr258 lrnd64_255 lrnd64_1023 macmarsa melg607 melg19937 minstd mt19937_64 mtc8
	mularx64_r2 mwc32x mwc32xxa8 mwc64_2p58 mwc4691 mwc_kiss96 mzran13 ncombo prvhash12c pqrng32 ranq1 ranq2 ranrot8tiny
	ranshi r1279 sapparot sqxor32 superduper96 superduper64 swblarge swbmwc32 swbw tf0_32 tf0_32sc2 tf0_64 tinymt64
	ultra wanghash64 xabc8 xorgens xorgens256 xorgens512 xorgens1024 xoroshiro32 xoroshiro32pp xoroshiro64st
	xoroshiro128 xoroshiro1024st xorrot32 xorrot64 xorrot64w32 xorrot64w16 xorrot128 xorrot128w32 xorrot160 xorrot256
	xorrot320 xorshift64st xorshift96 xorshift128rp xorshift160 xorshift192 xorshift256 xoshiro128p xoshiro256p xsadd
	xsh zibri128 zibri192 ziff98`

// harderFlawed fail, by that table, only its batteries default or full, TestU01, or PractRand beyond 4 GiB.
const harderFlawed = `alfib_mod arx32 arxfw8ex2 arxfw16 bbs64 biski16 biski16_alt gjrand16 icg31x2 lcg64bd mall16ex
	melg44497 mrc16 mtc16 mwc40xxa8 mwc48xxa16 mwc1616p mwc1616x mwc8222_v2 pcg32 pcg32_xsl_rr prvhash12cw prvhash16c
	prvhash16cw pqrng64 ranhash ran2 ranecu ranrot_bi ranrot16tiny ranrot32tiny rc4 rwc32sm sapparot2 sezgin63 sfc16
	splitmix32cbc stormdrop tf0_64sc w1rand xabc16 xabc32 xabc64 xkiss16sh_awc xoroshiro64aox xoroshiro48w16pp
	xorrot64w8sc zibri64ex`

// wide are the plugins of the first two lists that have 64-bit words.
const wide = `alfib ara64 coveyou128 cswb4288_64 ghsc64_old lcg128 lcg64prime lfsr258 lrnd64_1023 lrnd64_255 melg19937
	melg607 mt19937_64 mwc64_2p58 ranq1 ranq2 ranshi splitmix_g1 superduper64 tinymt64 wanghash64 xorgens xorgens1024
	xorgens256 xorgens512 xoroshiro1024st xoroshiro128 xoroshiro128p xorrot128 xorrot256 xorrot320 xorrot64
	xorshift128p xorshift128rp xorshift192 xorshift256 xorshift64 xorshift64st xoshiro256p xsh zibri128 zibri192`

// stdinName is what PractRand and SmokeRand call a pipe with the plugin's size of word.
func stdinName(plugin string) string {
	if slices.Contains(strings.Fields(wide), plugin) {
		return "stdin64"
	}
	return "stdin32"
}

// pluginPath finds a plugin's file, in a folder beside the program smokerand.
func (b *bench) pluginPath(plugin string) string {
	program, err := exec.LookPath("smokerand")
	if err != nil {
		b.fail(err)
		return ""
	}
	program, err = filepath.EvalSymlinks(program)
	if err != nil {
		b.fail(err)
		return ""
	}
	return filepath.Join(filepath.Dir(program), "generators", plugin+".so")
}

// producer returns the command that writes a plugin's words, from a fresh seed.
func (b *bench) producer(plugin string) []string {
	return []string{"smokerand", "stdout", b.pluginPath(plugin)}
}
