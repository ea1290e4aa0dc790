package loopdesk.app.trend;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.collections.transformation.FilteredList;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.FileKind;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.plc.Addresses;
import loopdesk.core.source.Narrowing;
import loopdesk.core.source.Sources;
import loopdesk.core.trend.RecorderSettings.Curve;
import loopdesk.core.trend.Taps;
import org.kordamp.ikonli.feather.Feather;

/**
 * Offers the loops' variables and the known symbols as signals, and takes any address that is
 * typed.
 */
final class SignalChooser extends VBox {
  private static final Texts TEXT = Texts.of("recorder");

  private record Offer(Curve curve, String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  private final Workspace workspace;
  private final Taps taps;
  private final ObservableList<Offer> offers = FXCollections.observableArrayList();

  SignalChooser(Workspace workspace, Taps taps, Consumer<Curve> chosen) {
    super(6);
    this.workspace = workspace;
    this.taps = taps;
    TextField search = new TextField();
    search.setId("signalSearch");
    search.setPromptText(TEXT.get("signal.search"));
    search.setAccessibleText(TEXT.get("signal.search"));
    FilteredList<Offer> matching = new FilteredList<>(offers);
    ListView<Offer> list = Ui.styled(new ListView<>(matching), Styles.DENSE);
    list.setId("signalList");
    list.setAccessibleText(TEXT.get("signal.list"));
    list.setPlaceholder(
        Ui.paragraph(TEXT.get("signal.none"), Styles.TEXT_MUTED, "placeholder-text"));
    Label problem = Ui.note(Finding.Severity.ERROR, "");
    Ui.onChange(
        () -> {
          String typed = search.getText().strip().toLowerCase(Locale.ROOT);
          problem.setText("");
          matching.setPredicate(offer -> offer.text.toLowerCase(Locale.ROOT).contains(typed));
          list.getSelectionModel().clearSelection();
          matching.stream()
              .filter(
                  offer ->
                      offer.curve.name().equalsIgnoreCase(typed) || !Addresses.looksLikeOne(typed))
              .min(Comparator.comparing(offer -> !offer.curve.name().equalsIgnoreCase(typed)))
              .ifPresent(list.getSelectionModel()::select);
        },
        search.textProperty());
    Runnable add =
        () -> {
          Offer offer = list.getSelectionModel().getSelectedItem();
          Curve curve = offer != null ? offer.curve : Curve.of(search.getText().strip());
          try {
            taps.of(List.of(curve));
            chosen.accept(curve);
            search.selectAll();
          } catch (InputException refused) {
            problem.setText(refused.getMessage());
          }
        };
    addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.ENTER && !(event.getTarget() instanceof Button)) {
            event.consume();
            add.run();
          }
        });
    list.setOnMouseClicked(
        event -> {
          if (event.getClickCount() == 2) {
            add.run();
          }
        });
    fill();
    setPrefSize(360, 340);
    setVgrow(list, Priority.ALWAYS);
    getChildren()
        .addAll(
            search,
            list,
            Ui.shownWhen(problem, problem.textProperty().isNotEmpty()),
            Ui.row(
                Ui.button(
                    "loadSymbols", TEXT.get("signal.symbols"), Feather.TAG, this::loadSymbols),
                Ui.spacer(),
                Ui.button("addSignal", TEXT.get("signal.add"), Feather.PLUS, add)));
    Platform.runLater(search::requestFocus);
  }

  private void fill() {
    List<Offer> all = new ArrayList<>();
    taps.variables()
        .forEach(
            (name, variable) ->
                all.add(
                    new Offer(
                        Curve.of(name),
                        name
                            + (variable.label().equals(variable.name())
                                ? ""
                                : "  –  " + variable.label()))));
    workspace
        .symbols()
        .forEach(
            symbol ->
                symbol
                    .signal()
                    .ifPresent(
                        address ->
                            all.add(
                                new Offer(
                                    new Curve(
                                        Addresses.format(address), symbol.name(), "", null, null),
                                    ("\""
                                            + symbol.name()
                                            + "\"  "
                                            + address
                                            + "  "
                                            + symbol.comment())
                                        .strip()))));
    offers.setAll(all);
  }

  private void loadSymbols() {
    workspace
        .dialogs()
        .files()
        .open(
            TEXT.get("signal.symbolKind"),
            FileKind.of(
                TEXT.get("signal.symbolKind"), "asc", "sdf", "seq", "dif", "xlsx", "s7p", "zip"))
        .ifPresent(
            file ->
                workspace
                    .jobs()
                    .run(
                        TEXT.get("signal.symbolKind"),
                        progress -> Sources.browse(file, Narrowing.NONE, progress).symbols(),
                        symbols -> {
                          workspace.symbols().addAll(symbols);
                          fill();
                        }));
  }
}
