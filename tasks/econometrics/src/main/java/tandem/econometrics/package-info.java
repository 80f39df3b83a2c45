/** The estimators, one package a method. */
@NullMarked
package tandem.econometrics;

import org.jspecify.annotations.NullMarked;
