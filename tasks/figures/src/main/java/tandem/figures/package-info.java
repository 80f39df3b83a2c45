/** Charts, LaTeX tables and the HTML report. */
@NullMarked
package tandem.figures;

import org.jspecify.annotations.NullMarked;
