/** Reads and checks flows without starting Kestra. Not part of the API. */
@NullMarked
package tandem.kestra.internal.flow;

import org.jspecify.annotations.NullMarked;
