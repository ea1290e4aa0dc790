package loopdesk.app.loop;

import atlantafx.base.theme.Styles;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import loopdesk.app.session.LoopSession;
import loopdesk.app.ui.Entries;
import loopdesk.app.ui.Ui;
import loopdesk.app.ui.WiringMark;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Inputs;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Addresses;
import loopdesk.core.plc.Binding;
import loopdesk.core.plc.BindingText;
import loopdesk.core.plc.Piece;
import loopdesk.core.plc.Placement;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Where the user binds a loop's variables: by hand, from a symbol, or as the trace suggests. */
final class BindingsDialog {
  private static final Texts TEXT = Texts.of("binding");

  private final LoopSession loop;
  private final Map<Variable, TextField> fields = new LinkedHashMap<>();
  private final CheckBox forget = Ui.checkBox("forgetWiring", TEXT.get("dialog.forget"));
  private final Label remark = Ui.note(Finding.Severity.WARNING, "");

  /** What the fields are applied to: the loop, or that with the values of the one it is like. */
  private UnaryOperator<Loop> base = UnaryOperator.identity();

  private BindingsDialog(LoopSession loop) {
    this.loop = loop;
  }

  static void show(LoopSession loop) {
    BindingsDialog dialog = new BindingsDialog(loop);
    loop.workspace()
        .dialogs()
        .form(
            TEXT.get("dialog.title") + ": " + loop.loop().get().name(),
            "wiring#bindings",
            dialog.content(),
            TEXT.get("dialog.ok"),
            dialog::accept);
  }

  private Node content() {
    Inputs inputs = loop.loop().get().inputs();
    GridPane grid = Ui.form();
    grid.setVgap(4);
    loop.type().variables().stream()
        .filter(variable -> Placement.isBindable(loop.type(), variable))
        .sorted(
            Comparator.comparing(
                (Variable variable) ->
                    loop.type().hasAddresses() && inputs.mark(variable).isEmpty()))
        .forEach(variable -> addRow(grid, variable, inputs));
    ScrollPane scroll = Ui.scrolling(grid);
    scroll.setPrefHeight(340);
    Ui.show(forget, !inputs.feeds().isEmpty());
    VBox page =
        new VBox(
            8,
            Ui.paragraph(explanation()),
            Ui.paragraph(TEXT.get("dialog.examples"), Styles.TEXT_MUTED),
            scroll,
            Ui.shownWhen(remark, remark.textProperty().isNotEmpty()),
            Ui.row(
                Ui.button(
                    "reuseBindings", TEXT.get("reuse.title") + "…", Feather.COPY, this::reuse),
                Ui.spacer(),
                forget));
    page.setPrefWidth(940);
    return page;
  }

  private String explanation() {
    List<String> anchors =
        loop.type().partsApart().stream().map(part -> Piece.anchor(part).name()).toList();
    return anchors.isEmpty()
        ? TEXT.get(loop.type().hasAddresses() ? "dialog.instance" : "dialog.alone")
        : TEXT.get("dialog.apart", String.join(", ", anchors));
  }

  private void addRow(GridPane grid, Variable variable, Inputs inputs) {
    TextField field =
        Ui.addText(grid, "bind-" + variable.name(), variable.label() + " (" + variable + ")", "");
    field.setMinWidth(250);
    fields.put(variable, field);
    fill(variable, inputs.bindings().get(variable));
    HBox tools =
        Ui.row(
            Ui.iconButton(
                "pick-" + variable.name(),
                TEXT.get("symbol.title"),
                Feather.SEARCH,
                () ->
                    SymbolPicker.pick(loop.workspace(), variable)
                        .ifPresent(at -> field.setText(Addresses.format(at)))));
    inputs
        .suggestion(variable)
        .ifPresent(
            suggested ->
                tools
                    .getChildren()
                    .add(
                        Ui.styled(
                            Ui.button(
                                "suggest-" + variable.name(),
                                TEXT.get("dialog.use"),
                                null,
                                () -> fill(variable, suggested)),
                            Styles.SMALL)));
    inputs
        .feed(variable)
        .ifPresent(
            feed -> {
              Label words =
                  Ui.describe(Ui.label(feed.words(), Styles.TEXT_MUTED), WiringMark.text(feed));
              WiringMark.show(words, Optional.of(feed));
              tools.getChildren().add(words);
            });
    grid.add(tools, 2, grid.getRowCount() - 1);
  }

  private void fill(Variable variable, @Nullable Binding binding) {
    Objects.requireNonNull(fields.get(variable))
        .setText(binding == null ? "" : BindingText.format(variable, binding));
  }

  private void reuse() {
    ReuseForm.ask(loop)
        .ifPresent(
            choice -> {
              Loop like = choice.reuse().onto(loop.loop().get(), choice.model());
              fields
                  .keySet()
                  .forEach(variable -> fill(variable, like.inputs().bindings().get(variable)));
              base = own -> choice.reuse().onto(own, choice.model());
              List<Variable> shared = choice.reuse().shared(choice.model());
              remark.setText(
                  shared.isEmpty() ? "" : TEXT.get("stillShared", shared, choice.model().name()));
            });
  }

  private void accept() {
    Map<Variable, Binding> bindings = new LinkedHashMap<>();
    fields.forEach(
        (variable, field) -> {
          if (!field.getText().isBlank()) {
            bindings.put(variable, Entries.of(field, text -> BindingText.parse(variable, text)));
          }
        });
    Loop bound = base.apply(loop.loop().get()).withBindings(bindings);
    if (loop.isOnline()) {
      bound.placement().requireComplete();
    }
    if (loop.connected().isPresent()
        && !loop.type().hasAddresses()
        && (!loop.isOnline() || !bound.location().equals(loop.location()))) {
      throw new InputException(TEXT.get("dialog.offline"));
    }
    loop.update(any -> bound.withInputs(bound.inputs().forgetting(feed -> forget.isSelected())));
  }
}
