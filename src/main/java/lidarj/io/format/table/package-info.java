/** Profiles as the columns of a text table. */
@Internal
package lidarj.io.format.table;

import lidarj.core.Internal;
