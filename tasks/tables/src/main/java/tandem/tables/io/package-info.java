/** Reads the files that economists have, and writes Arrow, CSV and Stata files. */
@NullMarked
package tandem.tables.io;

import org.jspecify.annotations.NullMarked;
