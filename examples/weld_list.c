/* Prints the assembly tree of a STEP file, and then its welds. */
#include <stdio.h>
#include <stepweld/stepweld.h>

int main(int argc, char** argv) {
  const char* const command[] = {"welds", "--hourly-rate=72"};
  stepweld_error* error = NULL;
  stepweld_model* model = stepweld_load(argc > 1 ? argv[1] : "-", NULL, 0, &error);
  stepweld_tree* tree = model ? stepweld_get_tree(model, &error) : NULL;
  stepweld_output* welds = tree ? stepweld_run(model, command, 2, &error) : NULL;
  const int failed = welds == NULL;

  if (failed) {
    fprintf(stderr, "%s\n", error->text);
  } else {
    for (size_t i = 0; i < tree->body_count; ++i) puts(tree->bodies[i].path);
    fputs(welds->bytes, stdout);
  }
  stepweld_free(welds);
  stepweld_free(tree);
  stepweld_free(model);
  stepweld_free(error);
  return failed;
}
