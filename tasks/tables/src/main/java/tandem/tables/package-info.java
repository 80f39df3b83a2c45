/** Tables, file readers, Arrow and the formula language. */
@NullMarked
package tandem.tables;

import org.jspecify.annotations.NullMarked;
