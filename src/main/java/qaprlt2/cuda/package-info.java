/**
 * Devices, device memory, and both methods' kernel interfaces on JCuda's driver API. The kernels
 * themselves are in the top-level folder cuda. Internal: it may change in any release.
 */
@NullMarked
package qaprlt2.cuda;

import org.jspecify.annotations.NullMarked;
