/** Soundings in the forms that archives give them. */
@Internal
package lidarj.io.sounding;

import lidarj.core.Internal;
