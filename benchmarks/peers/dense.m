% Times Octave's control package (SLICOT).
% Arguments: bt, hna or hinf; a model file; the number of runs; optionally a file for the result.
pkg load control
words = argv();
model = load(words{2});
original = ss(model.A, model.B, model.C, model.D);
% The norm runs at its default tolerance of 0.01, which is its quickest.
work = struct("bt", @() btamodred(original, 20), "hna", @() hnamodred(original, 20), ...
              "hinf", @() norm(original, inf)).(words{1});
best = inf;
for run = 1:str2double(words{3})
  tic;
  result = work();
  best = min(best, toc);
end
if numel(words) > 3
  [A, B, C, D] = ssdata(result);
  save("-v7", words{4}, "A", "B", "C", "D");
end
printf("seconds %g\n", best);
