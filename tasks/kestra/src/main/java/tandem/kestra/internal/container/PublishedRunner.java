package tandem.kestra.internal.container;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tandem.kestra.internal.task.Job;
import tandem.kestra.internal.task.Runner;
import tandem.numerics.Progress;
import tandem.store.internal.Recipe;
import tandem.store.internal.Store;
import tandem.store.internal.TaskRecord;

/**
 * Recomputes a published run in the publisher's image, whose code may be older than this installation's.
 *
 * @param published the run's tasks, which show the options that the image's operators know
 */
public record PublishedRunner(ContainerRunner containers, List<TaskRecord> published) implements Runner {
    @Override
    public Job adopt(Job job) {
        Recipe recipe = job.recipe();
        Map<String, String> options = new TreeMap<>(recipe.options());
        published.stream()
                .filter(task -> task.finished() && task.operator().equals(recipe.operator()))
                .findFirst()
                .ifPresent(task -> options.keySet().retainAll(task.options().keySet()));
        String code = containers.image().code().getOrDefault(recipe.operator(), recipe.code());
        return new Job(job.id(), new Recipe(recipe.operator(), code, options, recipe.inputs()), job.files());
    }

    @Override
    public Map<String, String> run(Job job, Store store, Progress progress) {
        return containers.run(job, store, progress);
    }

    @Override
    public String imageArchive() {
        return containers.imageArchive();
    }

    @Override
    public void close() {
        containers.close();
    }
}
