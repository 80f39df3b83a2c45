/** The Kestra plugin and the embedded engine. */
@NullMarked
package tandem.kestra;

import org.jspecify.annotations.NullMarked;
