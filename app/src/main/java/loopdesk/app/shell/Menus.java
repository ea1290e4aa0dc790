package loopdesk.app.shell;

import java.util.List;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.SeparatorMenuItem;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Action;
import loopdesk.core.base.Texts;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The menu bar, from the features' actions. */
final class Menus extends MenuBar {
  private static final Texts TEXT = Texts.of("shell");

  Menus(Workspace workspace, List<Action> actions, Runnable quit) {
    for (Action.Menu kind : Action.Menu.values()) {
      Menu menu = new Menu(TEXT.get("menu." + kind));
      menu.setId("menu-" + kind);
      for (Action action : actions) {
        if (action.menu() == kind) {
          if (action.startsGroup() && !menu.getItems().isEmpty()) {
            menu.getItems().add(new SeparatorMenuItem());
          }
          menu.getItems().add(action.menuItem());
        }
      }
      if (kind == Action.Menu.FILE) {
        menu.getItems().add(2, recent(workspace, menu));
        menu.getItems()
            .addAll(
                new SeparatorMenuItem(),
                new Action("quit", kind, TEXT.get("quit"), Feather.POWER, quit)
                    .shortcut("Shortcut+Q")
                    .menuItem());
      }
      if (!menu.getItems().isEmpty()) {
        getMenus().add(menu);
      }
    }
  }

  private static Menu recent(Workspace workspace, Menu parent) {
    Menu recent = new Menu(TEXT.get("recent"), new FontIcon(Feather.CLOCK));
    parent.setOnShowing(
        event -> {
          recent
              .getItems()
              .setAll(
                  workspace.storage().recent().getValue().stream()
                      .map(
                          file ->
                              new Action(
                                      "recent",
                                      Action.Menu.FILE,
                                      file.toString(),
                                      Feather.FILE,
                                      () -> workspace.open(file))
                                  .menuItem())
                      .toList());
          recent.setDisable(recent.getItems().isEmpty());
        });
    return recent;
  }
}
