/** The tandem command. */
@NullMarked
package tandem.cli;

import org.jspecify.annotations.NullMarked;
