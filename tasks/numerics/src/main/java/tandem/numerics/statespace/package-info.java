/** Linear Gaussian state-space models: the Kalman filter, its smoother and its simulation smoother. */
@NullMarked
package tandem.numerics.statespace;

import org.jspecify.annotations.NullMarked;
