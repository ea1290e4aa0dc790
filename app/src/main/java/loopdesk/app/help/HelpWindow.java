package loopdesk.app.help;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.control.cell.TextFieldListCell;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import javafx.stage.Stage;
import loopdesk.app.ui.Theme;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import org.jspecify.annotations.Nullable;

/** The help's own window: contents or search results on the left, the page on the right. */
public final class HelpWindow {
  private static final Texts TEXT = Texts.of("help");

  private @Nullable CompletableFuture<Browser> browser;

  /** Shows a {@link HelpTopic}. The pages are read in the background the first time. */
  public void show(String topic) {
    if (browser == null) {
      browser =
          CompletableFuture.supplyAsync(HelpPages::new)
              .thenApplyAsync(Browser::new, Platform::runLater);
    }
    withBrowser(ready -> ready.show(topic));
  }

  public void close() {
    withBrowser(ready -> ready.stage.hide());
  }

  private void withBrowser(Consumer<Browser> action) {
    if (browser != null) {
      browser =
          browser.thenApplyAsync(
              ready -> {
                action.accept(ready);
                return ready;
              },
              Platform::runLater);
    }
  }

  private static final class Browser {
    private final HelpPages pages;
    private final Stage stage = new Stage();
    private final ListView<HelpPages.Section> list = new ListView<>();
    private final VBox page = Ui.styled(new VBox(), "help-page");
    private final ScrollPane scroll = Ui.scrolling(page);
    private String shown = "";

    Browser(HelpPages pages) {
      this.pages = pages;
      TextField search = new TextField();
      search.setId("helpSearch");
      search.setPromptText(TEXT.get("search"));
      search.setAccessibleText(TEXT.get("search"));
      search
          .textProperty()
          .addListener(
              (property, before, query) ->
                  list.getItems().setAll(query.isBlank() ? pages.contents() : pages.search(query)));
      search.setOnAction(event -> list.getItems().stream().findFirst().ifPresent(this::go));
      list.setId("helpContents");
      list.setAccessibleText(TEXT.get("contents"));
      list.setPlaceholder(new Label(TEXT.get("nothingFound")));
      list.getItems().setAll(pages.contents());
      list.setCellFactory(
          view -> {
            ListCell<HelpPages.Section> cell = new TextFieldListCell<>(Ui.naming(this::caption));
            cell.setPrefWidth(0);
            return cell;
          });
      list.getSelectionModel()
          .selectedItemProperty()
          .addListener(
              (property, before, section) -> Optional.ofNullable(section).ifPresent(this::go));
      VBox.setVgrow(list, Priority.ALWAYS);
      page.setId("helpPage");
      BorderPane root =
          new BorderPane(
              scroll,
              null,
              null,
              null,
              Ui.styled(new VBox(search, Ui.styled(list, Styles.DENSE)), "help-side"));
      Theme.style(root, "help");
      Rectangle2D screen = Screen.getPrimary().getVisualBounds();
      stage.setScene(
          new Scene(
              root, Math.min(1040, screen.getWidth()), Math.min(680, screen.getHeight() - 60)));
      stage.getScene().getAccelerators().put(KeyCombination.keyCombination("Esc"), stage::hide);
      stage
          .getScene()
          .getAccelerators()
          .put(KeyCombination.keyCombination("Shortcut+F"), search::requestFocus);
      stage.setTitle(TEXT.get("title"));
    }

    private String caption(HelpPages.Section section) {
      String home = pages.page(section.page()).get(0).title();
      return home.equals(section.title())
          ? home
          : home.split(Reference.AFTER_NAME)[0] + " › " + section.title();
    }

    void show(String topic) {
      stage.show();
      stage.toFront();
      pages
          .find(topic)
          .or(() -> pages.find(topic.split("#")[0]))
          .or(() -> pages.contents().stream().findFirst())
          .ifPresent(this::go);
    }

    private void go(HelpPages.Section target) {
      List<HelpPages.Section> sections = pages.page(target.page());
      if (!target.page().equals(shown)) {
        shown = target.page();
        MarkdownView view =
            new MarkdownView(
                link -> show((link.startsWith("#") ? shown : "") + link.replace(".md", "")));
        page.getChildren()
            .setAll(
                sections.stream().map(section -> view.blocks(section.blocks().stream())).toList());
      }
      page.getChildren().forEach(section -> section.getStyleClass().remove("target"));
      Node node = page.getChildren().get(sections.indexOf(target));
      if (sections.indexOf(target) > 0) {
        node.getStyleClass().add("target");
      }
      scroll.applyCss();
      stage.getScene().getRoot().layout();
      double hidden = page.getHeight() - scroll.getViewportBounds().getHeight();
      scroll.setVvalue(hidden > 0 ? Math.max(0, node.getLayoutY() - 24) / hidden : 0);
    }
  }
}
