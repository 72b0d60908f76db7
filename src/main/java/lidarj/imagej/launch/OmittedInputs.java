package lidarj.imagej.launch;

import lidarj.imagej.bridge.CommandBridge;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Lets an input that a script omits mean what it means in a macro. SciJava would otherwise set an
 * omitted number to 0, and an omitted image to whichever is active.
 */
@Plugin(type = PreprocessorPlugin.class, priority = Priority.EXTREMELY_HIGH)
public final class OmittedInputs extends AbstractPreprocessorPlugin {
  /** For SciJava. */
  public OmittedInputs() {}

  @Override
  public void process(Module module) {
    // By its name, since asking for the class would load it on any Java.
    if (module.getDelegateObject().getClass().getName().startsWith("lidarj.commands.")) {
      CommandBridge.resolveOmitted(module);
    }
  }
}
