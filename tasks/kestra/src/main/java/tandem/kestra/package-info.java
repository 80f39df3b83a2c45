/** The Kestra plugin. */
@NullMarked
package tandem.kestra;

import org.jspecify.annotations.NullMarked;
