/** Linear income processes by minimum distance, after Crawley, Holm and Tretvoll (2024), cited here as CHT. */
@NullMarked
package tandem.econometrics.income;

import org.jspecify.annotations.NullMarked;
