package loopdesk.core.base;

import java.util.Locale;
import java.util.ResourceBundle;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The texts of one area in the current language, from {@code loopdesk/text/AREA.properties}.
 *
 * <p>Placeholders are {@code {0}}, {@code {1}} and so on, with no quoting rules. The language is
 * English until the window chooses another, so that the command line says the same everywhere.
 */
public final class Texts {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\d)}");
  private static final ResourceBundle.Control NO_FALLBACK =
      ResourceBundle.Control.getNoFallbackControl(ResourceBundle.Control.FORMAT_PROPERTIES);
  private static volatile Locale language = Locale.ENGLISH;

  private final String bundle;

  private Texts(String area) {
    bundle = "loopdesk.text." + area;
  }

  public static Texts of(String area) {
    return new Texts(area);
  }

  public static Locale language() {
    return language;
  }

  public static void setLanguage(Locale locale) {
    language = locale;
  }

  public boolean has(String key) {
    return bundle().containsKey(key);
  }

  /** The text with its placeholders filled; doubles and floats are shown by {@link Numbers}. */
  public String get(String key, Object... arguments) {
    String text = bundle().getString(key);
    if (arguments.length == 0) {
      return text;
    }
    return PLACEHOLDER
        .matcher(text)
        .replaceAll(
            match -> Matcher.quoteReplacement(show(arguments[Integer.parseInt(match.group(1))])));
  }

  /** A menu item's text as the title of what it opens: without its trailing dots. */
  public String title(String key) {
    return get(key).replace("…", "");
  }

  private static String show(Object argument) {
    return argument instanceof Double || argument instanceof Float
        ? Numbers.show(((Number) argument).doubleValue())
        : argument.toString();
  }

  private ResourceBundle bundle() {
    return ResourceBundle.getBundle(bundle, language, NO_FALLBACK);
  }
}
