/** Regressions that the panel methods share; not for use outside Tandem. */
@NullMarked
package tandem.econometrics.panel.internal;

import org.jspecify.annotations.NullMarked;
