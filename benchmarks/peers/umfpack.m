% Times Octave's sparse lu, which is UMFPACK, on sigma E - A, ordering included.
words = argv();
model = load(words{1});
pencil = (1 + 1i * str2double(words{2})) * model.E - model.A;
best = Inf;
for repeat = 1:3
  tic;
  [L, U, P, Q, R] = lu(pencil);
  best = min(best, toc);
end
printf("seconds %g\n", best);
