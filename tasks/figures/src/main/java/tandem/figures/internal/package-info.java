/** The HTML report and the LaTeX files of a run. Public only for the exporter; charts never refer to it. */
@NullMarked
package tandem.figures.internal;

import org.jspecify.annotations.NullMarked;
