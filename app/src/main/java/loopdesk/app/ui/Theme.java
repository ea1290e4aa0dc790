package loopdesk.app.ui;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.util.Objects;
import javafx.application.Application;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.collections.ListChangeListener;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** The light and the dark look. Style sheets use AtlantaFX's colour names, and so follow both. */
public final class Theme {
  private static final ReadOnlyBooleanWrapper DARK = new ReadOnlyBooleanWrapper();
  private static boolean installed;

  private Theme() {}

  /** For what is painted in code. Listen weakly: this outlives every screen. */
  public static ReadOnlyBooleanProperty dark() {
    return DARK.getReadOnlyProperty();
  }

  public static void setDark(boolean dark) {
    if (!installed) {
      installed = true;
      Window.getWindows()
          .addListener(
              (ListChangeListener<Window>)
                  change -> Window.getWindows().forEach(window -> dress(window.getScene())));
    } else if (dark == DARK.get()) {
      return;
    }
    Application.setUserAgentStylesheet(
        (dark ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheetBSS());
    DARK.set(dark);
  }

  /** Adds the common style sheet. Windows that lack it get it as they open. */
  public static void dress(@Nullable Scene scene) {
    String common = sheet("loopdesk");
    if (scene != null && !scene.getStylesheets().contains(common)) {
      scene.getStylesheets().add(common);
    }
  }

  /** Adds a screen's own style sheet, {@code loopdesk/style/NAME.css}. */
  public static void style(Parent screen, String name) {
    screen.getStylesheets().add(sheet(name));
  }

  private static String sheet(String name) {
    return Objects.requireNonNull(Theme.class.getResource("/loopdesk/style/" + name + ".css"), name)
        .toExternalForm();
  }
}
