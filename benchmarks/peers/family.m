% Times Octave's weighted and stochastic truncation on a seeded dense model, and saves the model and the results:
%   octave-cli benchmarks/peers/family.m STATES ORDER FOLDER
pkg load control
[states, order, folder] = argv(){end-2:end};
[n, order] = deal(str2double(states), str2double(order));
randn('state', 1);
model = ss(randn(n) / sqrt(n) - 1.2 * eye(n), randn(n, 2) / sqrt(n), randn(2, n), [2 0.5; -0.3 3]);
weight = ss(-eye(2), eye(2), [1 0.3; 0 2], 0.1 * eye(2));
results = struct('model', model, 'weight', weight);
tic; results.weighted = btamodred(model, order, 'right', weight); printf('btamodred %.2f s\n', toc);
tic; results.stochastic = bstmodred(model, order); printf('bstmodred %.2f s\n', toc);
for [system, name] = results
  [A, B, C, D] = ssdata(system);
  save('-v6', fullfile(folder, [name '.mat']), 'A', 'B', 'C', 'D');
end
