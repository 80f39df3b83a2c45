/** The formula language of filters, derived columns and moment conditions: parsed, differentiated, never run as code. */
@NullMarked
package tandem.tables.formula;

import org.jspecify.annotations.NullMarked;
