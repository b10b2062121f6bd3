/**
 * The command line: the only code that prints or exits. Internal: the classes may change in any
 * release.
 */
@NullMarked
package qaprlt2.cli;

import org.jspecify.annotations.NullMarked;
