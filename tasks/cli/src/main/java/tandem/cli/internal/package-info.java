/** What the commands are made of. Not part of the API. */
@NullMarked
package tandem.cli.internal;

import org.jspecify.annotations.NullMarked;
