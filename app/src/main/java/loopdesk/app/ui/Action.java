package loopdesk.app.ui;

import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCombination;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Something the user can do: one definition for its menu item, its shortcut and its buttons. */
public final class Action {
  /** The menus of the window, in order. */
  public enum Menu {
    FILE,
    EDIT,
    CPU,
    SIMULATOR,
    TUNING,
    RECORDER,
    VIEW,
    HELP
  }

  private final String id;
  private final Menu menu;
  private final String text;
  private final Feather icon;
  private final Runnable work;
  private ObservableValue<Boolean> enabled = new SimpleBooleanProperty(true);
  private @Nullable KeyCombination shortcut;
  private String startText = "";
  private String barText = "";
  private boolean startsGroup;

  /** The id is that of its buttons; its menu item's is {@code menu-ID}. */
  public Action(String id, Menu menu, String text, Feather icon, Runnable work) {
    this.id = id;
    this.menu = menu;
    this.text = text;
    this.icon = icon;
    this.work = work;
  }

  public Action enabledWhen(ObservableValue<Boolean> condition) {
    enabled = condition;
    return this;
  }

  /** Such as {@code Shortcut+K} or {@code F5}. */
  public Action shortcut(String keys) {
    shortcut = KeyCombination.keyCombination(keys);
    return this;
  }

  /** Also a card on the start page, with this line of explanation. */
  public Action onStartPage(String explanation) {
    startText = explanation;
    return this;
  }

  /** Also a button with this short text beside a loop's tabs, while it is enabled. */
  public Action onLoopBar(String shortText) {
    barText = shortText;
    return this;
  }

  /** A separator goes before its menu item. */
  public Action afterSeparator() {
    startsGroup = true;
    return this;
  }

  public String id() {
    return id;
  }

  public Menu menu() {
    return menu;
  }

  public String text() {
    return text;
  }

  public Feather icon() {
    return icon;
  }

  public String startText() {
    return startText;
  }

  public String barText() {
    return barText;
  }

  public boolean startsGroup() {
    return startsGroup;
  }

  public ObservableValue<Boolean> enabled() {
    return enabled;
  }

  public void run() {
    if (enabled.getValue()) {
      work.run();
    }
  }

  public MenuItem menuItem() {
    MenuItem item = new MenuItem(text, new FontIcon(icon));
    item.setId("menu-" + id);
    item.setMnemonicParsing(false);
    item.setAccelerator(shortcut);
    item.disableProperty().bind(enabled.map(on -> !on));
    item.setOnAction(event -> run());
    return item;
  }

  /** A button with this caption, and the full text and shortcut as its tooltip. */
  public Button button(String caption) {
    Button button = Ui.button(id, caption, icon, this::run);
    button.disableProperty().bind(enabled.map(on -> !on));
    return Ui.describe(
        button, text + (shortcut == null ? "" : " (" + shortcut.getDisplayText() + ")"));
  }
}
