package loopdesk.app.loop;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Entries;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.loop.Details;
import loopdesk.core.loop.Loop;
import org.jspecify.annotations.Nullable;

/** Creates a DB and assigns it to a block, or changes what the user knows of a loop. */
public final class LoopForm {
  private static final Texts TEXT = Texts.of("looppage");

  private final TextField name = new TextField();
  private final TextField unit = new TextField();
  private final TextField db = new TextField();
  private final TextField offset = new TextField();
  private final ComboBox<BlockType> type = new ComboBox<>();
  private final ComboBox<Boolean> assignment = new ComboBox<>();
  private final TextField low = new TextField();
  private final TextField high = new TextField();
  private final TextArea notes = new TextArea();
  private final GridPane form = Ui.form();

  private LoopForm(Loop loop, List<BlockType> types) {
    name.setText(loop.name());
    unit.setText(loop.unit());
    unit.setPromptText(TEXT.get("form.unitHint"));
    type.getItems().setAll(types);
    type.setConverter(Ui.naming(each -> each + " – " + each.title()));
    type.setPrefWidth(380);
    type.setVisibleRowCount(14);
    type.setValue(loop.type());
    type.valueProperty()
        .addListener(
            (property, before, now) ->
                showBlock(Loop.of("", now.create(), Loop.usualLocation(now))));
    showBlock(loop);
    add("name", name);
    add("type", type);
    add("assignment", assignment);
    add("db", db);
    add("offset", offset);
    add("unit", unit);
    add("low", low);
    add("high", high);
    Optional.ofNullable(loop.details().range())
        .ifPresent(
            range -> {
              low.setText(Numbers.localise(Numbers.exact(range.low())));
              high.setText(Numbers.localise(Numbers.exact(range.high())));
            });
    notes.setText(loop.details().notes());
    notes.setWrapText(true);
    notes.setPrefSize(380, 80);
    Platform.runLater(name::requestFocus);
  }

  private void add(String key, Control field) {
    field.setId("loop-" + key);
    Ui.addField(form, TEXT.get("form." + key), field);
  }

  private void showBlock(Loop loop) {
    db.setText(Objects.toString(loop.knownDb(), ""));
    offset.setText(Objects.toString(loop.knownOffset(), ""));
    assignment.setConverter(Ui.naming(system -> loop.withSystemBlock(system).blockNumber()));
    assignment
        .getItems()
        .setAll(loop.type().hasSystemBlock() ? List.of(false, true) : List.of(false));
    assignment.setValue(loop.systemBlock());
    assignment.setDisable(!loop.type().hasSystemBlock());
  }

  private Loop applyTo(Loop loop) {
    if (name.getText().isBlank()) {
      throw new InputException(TEXT.get("form.noName"));
    }

    return loop.withName(name.getText().strip())
        .withUnit(unit.getText().strip())
        .withDetails(new Details(notes.getText().strip(), range()))
        .placedAt(entered(db, loop.knownDb()), entered(offset, loop.knownOffset()))
        .withSystemBlock(assignment.getValue());
  }

  private Details.@Nullable Range range() {
    return low.getText().isBlank() && high.getText().isBlank()
        ? null
        : new Details.Range(Entries.of(low, Numbers::parse), Entries.of(high, Numbers::parse));
  }

  /** What was not known may be left empty. */
  private static @Nullable Integer entered(TextField field, @Nullable Integer known) {
    return known == null && field.getText().isBlank() ? null : Entries.of(field, Entries::whole);
  }

  public static void create(Workspace workspace) {
    List<BlockType> types = Catalog.types(BlockDefinition.Family.PLC);
    BlockType first = types.get(0);
    LoopForm fields =
        new LoopForm(
            Loop.of(
                TEXT.get("form.defaultName", workspace.loops().size() + 1),
                first.create(),
                Loop.usualLocation(first)),
            types);
    workspace
        .dialogs()
        .form(
            TEXT.get("form.new"),
            "blocks",
            fields.form,
            TEXT.get("form.create"),
            () -> {
              BlockType chosen = fields.type.getValue();
              workspace
                  .storage()
                  .addUnsaved(
                      fields.applyTo(Loop.of("", chosen.create(), Loop.usualLocation(chosen))),
                      null);
            });
  }

  @Internal
  public static void edit(LoopSession loop) {
    LoopForm fields = new LoopForm(loop.loop().get(), List.of(loop.type()));
    fields.type.setDisable(true);
    List<LoopSession> others =
        loop.workspace().loops().stream().filter(other -> !other.equals(loop)).toList();
    ComboBox<Optional<LoopSession>> master =
        Ui.optionalChoice(
            "", TEXT.get("form.noMaster"), others, other -> other.loop().get().name());
    master.setValue(Optional.ofNullable(loop.ties().master().get()).filter(others::contains));
    master.setPrefWidth(380);
    if (!others.isEmpty()) {
      fields.add("master", master);
    }
    fields.add("notes", fields.notes);
    fields.db.setDisable(loop.connected().isPresent());
    fields.offset.setDisable(loop.connected().isPresent());
    loop.workspace()
        .dialogs()
        .form(
            TEXT.get("form.properties"),
            "plant#names-units-and-notes",
            fields.form,
            TEXT.get("form.apply"),
            () -> {
              loop.update(fields::applyTo);
              loop.ties().master().set(master.getValue().orElse(null));
            });
  }
}
