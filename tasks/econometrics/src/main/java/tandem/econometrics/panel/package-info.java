/** An unbalanced panel and a macro series on its calendar. */
@NullMarked
package tandem.econometrics.panel;

import org.jspecify.annotations.NullMarked;
