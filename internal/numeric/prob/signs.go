package prob

import "math"

// SignSum bounds ln P(S >= z), where S is a sum of independent fair signs with any
// weights whose squares add up to 1. The chance is at most 3.18 times the normal one
// (Bentkus and Dzindzalieva, Bernoulli 21, 2015), with equality for two equal weights.
func SignSum(z float64) float64 {
	factor := 1 / (2 * math.Erfc(1))
	return min(0, math.Log(factor)+Normal(z).Upper)
}
