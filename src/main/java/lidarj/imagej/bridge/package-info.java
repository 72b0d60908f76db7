/** The strict bridge from menus, dialogs and macro keys to commands. */
@Internal
package lidarj.imagej.bridge;

import lidarj.core.Internal;
