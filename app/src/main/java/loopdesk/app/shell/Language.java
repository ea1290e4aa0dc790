package loopdesk.app.shell;

import java.util.Locale;
import java.util.stream.Stream;
import loopdesk.app.ui.Settings;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;

/** The languages of the window. */
enum Language {
  ENGLISH("en", "English"),
  GERMAN("de", "Deutsch (maschinell übersetzt)"),
  CHINESE("zh", "简体中文（机器翻译）");

  private final String code;
  private final String title;

  Language(String code, String title) {
    this.code = code;
    this.title = title;
  }

  String code() {
    return code;
  }

  /** In the language itself, so that its speakers find it whatever the window shows. */
  String title() {
    return title;
  }

  /**
   * Applies the chosen language, or the system's. Numbers follow the system unless another is
   * chosen.
   */
  static void apply(Settings settings) {
    String system = Locale.getDefault().getLanguage();
    String chosen = settings.get("language", system);
    Locale locale =
        Locale.forLanguageTag(
            Stream.of(values())
                .map(Language::code)
                .filter(chosen::equals)
                .findFirst()
                .orElse(ENGLISH.code));
    Texts.setLanguage(locale);
    Numbers.setLocale(
        chosen.equals(system) || locale.equals(Locale.ENGLISH)
            ? Locale.getDefault(Locale.Category.FORMAT)
            : locale);
  }
}
