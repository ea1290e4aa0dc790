package loopdesk.app.plant;

import loopdesk.core.base.Texts;
import org.kordamp.ikonli.feather.Feather;

/** The steps of a day's work, in order. */
enum Step {
  PROJECT(Feather.ARCHIVE),
  CONNECT(Feather.RADIO),
  SURVEY(Feather.HEART),
  PICK(Feather.ALERT_TRIANGLE),
  TEST(Feather.COMPASS),
  APPLY(Feather.UPLOAD),
  CHECK(Feather.CHECK_SQUARE),
  REPORT(Feather.PRINTER);

  @SuppressWarnings("ImmutableEnumChecker") // Feather is an enum.
  final Feather icon;

  Step(Feather icon) {
    this.icon = icon;
  }

  int number() {
    return ordinal() + 1;
  }

  String title() {
    return Texts.of("path").get(name());
  }

  /** What it is for, whatever the plant's state. */
  String purpose() {
    return Texts.of("path").get(name() + ".why");
  }
}
