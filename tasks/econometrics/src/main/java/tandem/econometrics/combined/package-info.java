/** Estimation and inference from a cross-section and a time series together (Hahn, Kuersteiner and Mazzocco). */
@NullMarked
package tandem.econometrics.combined;

import org.jspecify.annotations.NullMarked;
