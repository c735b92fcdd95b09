// What the playground loads when an exercise is opened.
import type { OpenExercise } from '../app/documents.ts';
import { assignment } from './assignment.ts';
import { ExercisePane } from './pane.ts';

/** Throws if there is no such exercise, or its file is faulty. */
export function openExercise(id: string): OpenExercise {
  const exercise = assignment(id);
  const { title, starter } = exercise;
  return { id, title, starter, pane: (workbench) => new ExercisePane(workbench, exercise) };
}
