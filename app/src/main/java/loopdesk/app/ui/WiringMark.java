package loopdesk.app.ui;

import java.util.Optional;
import javafx.scene.control.Labeled;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.wiring.Feed;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** How a wired input is marked wherever it is shown. Each class has a shape of its own. */
@Internal
public final class WiringMark {
  private WiringMark() {}

  /** Empty for an unwired input, which has no mark. */
  public static Optional<Feather> icon(Feed.Type type) {
    return Optional.ofNullable(
        switch (type) {
          case UNWIRED -> null;
          case SOMETIMES -> Feather.CLOCK;
          case CONSTANT -> Feather.LOCK;
          case COPY, CONVERSION -> Feather.LINK;
          case SELECTED -> Feather.SHUFFLE;
          case COMPUTED -> Feather.CPU;
          case UNKNOWN -> Feather.HELP_CIRCLE;
          case SEEN -> Feather.EYE;
          case BOUND -> Feather.ANCHOR;
        });
  }

  /** Makes the mark the label's graphic. Cheap while it stays the same. */
  public static void show(Labeled label, Optional<Feed> feed) {
    Feather wanted = feed.flatMap(one -> icon(one.type())).orElse(null);
    if (wanted == null) {
      label.setGraphic(null);
    } else if (!(label.getGraphic() instanceof FontIcon shown && shown.getIconCode() == wanted)) {
      label.setGraphic(Ui.styled(new FontIcon(wanted), "wiring-mark"));
    }
  }

  /** Where the value comes from, and what becomes of one that is written to the input. */
  public static String text(Feed feed) {
    return Texts.of("wiring").get("mark", feed.variable(), feed.words(), feed.advice());
  }
}
