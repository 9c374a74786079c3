% Writes the octave-* fixtures into the current folder: octave save-with-octave.m
A = [-1 0.1 0; 0 -2 1/3; 1e-300 0 -3]; B = [1 0; 0 2; 3 4]; C = [1 0 5]; D = [0 7];
E = diag([1 2 4]); dt = 0.25;
model = {"A", "B", "C", "D", "E", "dt"};
save_header_format_string("# Created by Octave");
save("-v4", "octave-v4.mat", model{:});

% Unrelated values that hide things named like the model's matrices.
note = "first line\n# name: A\n# type: scalar\n5\n";
shelf = {struct("A", 1, "B", 2), "text", {3}};
runs = struct("A", {1, 2}, "B", {3, 4});
cube = ones(2, 2, 2); gap = NaN; span = 0:0.1:1;
unrelated = {"note", "shelf", "runs", "cube", "gap", "span"};
handle = @(x) A * x + B;
save("-text", "octave-text.mat", "handle", unrelated{:}, model{:});
save("-v6", "octave-v6.mat", unrelated{:}, model{:});
save("-v7", "octave-v7.mat", unrelated{:}, model{:});
save("-text", "-zip", "octave-text.gz", model{:});
save("-binary", "octave-binary.mat", model{:});

project.title = "plant";
project.sys = struct("a", sparse(A), "b", int16(B), "c", single(C), "d", uint8(D), "e", sparse(E), "Ts", dt);
save("-text", "octave-struct.txt", "project");
save("-v7", "octave-struct.mat", "project");

mask = logical([1 0 1; 0 1 1]); sparseMask = sparse(mask);
wave = [1+2i 0; 0 -0.5i]; sparseWave = sparse(wave); singleWave = single(wave);
diagonalWave = diag([1+2i -0.5i]);
tenth = single(0.1); yes = true; small = int8(-3); steps = 2:2:7; nothing = zeros(0, 3);
sparseZero = sparse(2, 3); rowSwap = eye(3)([2 3 1], :); columnSwap = eye(3)(:, [2 3 1]);
kinds = {"mask", "sparseMask", "wave", "sparseWave", "singleWave", "diagonalWave", "tenth", "yes", ...
         "small", "steps", "nothing", "sparseZero", "rowSwap", "columnSwap"};
save("-text", "octave-kinds.txt", kinds{:});
save("-v7", "octave-kinds.mat", kinds{:});

pkg load control
plant = dss(A, B, C, D, full(E), dt); after = {ss(1), 2};
save("-text", "octave-object.txt", "plant", "after");
save("-v6", "octave-object-v6.mat", "after", "plant");
G = tf({[1 2], 3}, {[1 3 5], [1 1]}); [num, den] = tfdata(G);
save("-text", "octave-tf.txt", "G");
save("-v7", "octave-tf.mat", "G");
save("-v7", "octave-tfdata.mat", "num", "den");
z = {-2, []}; p = {[-1+2i; -1-2i], -1}; k = [1 3];
save("-text", "octave-zpkdata.txt", "z", "p", "k");
Ts = dt; sys = ss(A, B, C, D); sysd = c2d(sys, Ts); sysr = ss(-1, [1 1], 2, D); G2 = sysr;
save("-v7", "octave-workspace.mat", "A", "B", "C", "D", "Ts", "sys", "sysd", "sysr");
save("-v7", "octave-unnamed.mat", "A", "B", "C", "D", "G2");
Ar = -1; Br = [1 1]; Cr = 2;
save("-v7", "octave-mixed.mat", "sys", "Ar", "Br", "Cr");
save("-v7", "octave-copy.mat", "A", "B", "C", "D", "sys");
save("-v7", "octave-object.mat", "plant");
