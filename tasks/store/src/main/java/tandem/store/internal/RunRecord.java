package tandem.store.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tandem.numerics.BadInputException;

/**
 * {@code run.json}: all that one run used and made.
 *
 * @param status {@code done} or {@code failed}
 * @param request the hash of the flow, settings, inputs and installed code; a later run with the same one has nothing to do
 * @param settings what the user set, but for files, which are among the inputs
 * @param errors why the run failed
 * @param files the hash of each file in the output folder
 * @param origins the task behind each table, figure and file
 */
public record RunRecord(
        int format,
        String id,
        String status,
        String started,
        double seconds,
        String request,
        Flow flow,
        Map<String, String> settings,
        List<InputRecord> inputs,
        Map<String, String> environment,
        List<TaskRecord> tasks,
        List<String> errors,
        Map<String, String> files,
        Map<String, String> origins) {
    public static final int FORMAT = 1;
    public static final String FILE = "run.json";
    public static final String DONE = "done";
    public static final String FAILED = "failed";
    /** In the environment of a run in containers: the image's id. */
    public static final String IMAGE = "image";
    /** In the environment of a run in containers: the hash of the image's archive. */
    public static final String IMAGE_ARCHIVE = "image_archive";

    /** The flow's text, with that of each subflow by id. */
    public record Flow(String id, String version, String text, Map<String, String> subflows) {}

    public static RunRecord read(Path file) {
        byte[] bytes = Disk.read(file);
        try {
            int format = Json.format(bytes);
            if (format > FORMAT) {
                throw new BadInputException(file + " has format " + format + ", and this version of Tandem reads up to"
                        + " format " + FORMAT + ". Upgrade Tandem.");
            }
            if (format < 1) {
                throw new IOException("it has no format number");
            }
            return Json.read(bytes, RunRecord.class);
        } catch (IOException e) {
            throw new BadInputException(file + " is not a run record, or is damaged.", e);
        }
    }

    public boolean succeeded() {
        return status.equals(DONE);
    }

    public Optional<TaskRecord> task(String taskId) {
        return tasks.stream().filter(task -> task.id().equals(taskId)).findFirst();
    }

    public Optional<InputRecord> input(String name) {
        return inputs.stream().filter(input -> input.name().equals(name)).findFirst();
    }

    public long count(TaskRecord.Status wanted) {
        return tasks.stream().filter(task -> task.status() == wanted).count();
    }

    public RunRecord with(List<InputRecord> otherInputs, List<TaskRecord> otherTasks) {
        return new RunRecord(
                format,
                id,
                status,
                started,
                seconds,
                request,
                flow,
                settings,
                otherInputs,
                environment,
                otherTasks,
                errors,
                files,
                origins);
    }

    public RunRecord withFiles(Map<String, String> hashes, Map<String, String> makers) {
        return new RunRecord(
                format,
                id,
                status,
                started,
                seconds,
                request,
                flow,
                settings,
                inputs,
                environment,
                tasks,
                errors,
                hashes,
                makers);
    }
}
