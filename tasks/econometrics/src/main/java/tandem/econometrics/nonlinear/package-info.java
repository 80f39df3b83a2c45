/** Nonlinear income dynamics with macro shocks (Almuzara, Arellano, Blundell and Bonhomme 2026, cited as AABB). */
@NullMarked
package tandem.econometrics.nonlinear;

import org.jspecify.annotations.NullMarked;
