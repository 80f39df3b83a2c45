/** Olley-Pakes production functions when firms face aggregate shocks (Hahn, Kuersteiner and Mazzocco 2018, 2022). */
@NullMarked
package tandem.econometrics.production;

import org.jspecify.annotations.NullMarked;
