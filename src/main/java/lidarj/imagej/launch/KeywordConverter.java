package lidarj.imagej.launch;

import lidarj.imagej.bridge.CommandBridge;
import org.scijava.Priority;
import org.scijava.convert.AbstractConverter;
import org.scijava.convert.Converter;
import org.scijava.plugin.Plugin;

/**
 * Lets a script give a choice in a macro's words, such as "haze-cloud". SciJava would run with the
 * default in place of a word that it cannot convert, so this refuses a wrong one.
 */
@Plugin(type = Converter.class, priority = Priority.HIGH)
public final class KeywordConverter extends AbstractConverter<String, Object> {
  /** For SciJava. */
  public KeywordConverter() {}

  @Override
  public boolean canConvert(Class<?> source, Class<?> target) {
    return source == String.class
        && target != null
        && target.isEnum()
        && target.getName().startsWith("lidarj.");
  }

  @Override
  public <T> T convert(Object word, Class<T> target) {
    return CommandBridge.constant(target, word.toString());
  }

  @Override
  public Class<String> getInputType() {
    return String.class;
  }

  @Override
  public Class<Object> getOutputType() {
    return Object.class;
  }
}
