// hnswlib as a contender, compiled for this processor: Debian's Python module is built without AVX.
// The arguments, and the files left in the working folder, are those of the Java class Job.

#include <hnswlib/hnswlib.h>

#include <chrono>
#include <cmath>
#include <cstdint>
#include <ctime>
#include <fstream>
#include <map>
#include <numeric>
#include <string>
#include <vector>

using Job = std::map<std::string, std::string>;
using Vectors = std::vector<std::vector<float>>;
using Lists = std::vector<std::vector<int32_t>>;

static Vectors read_vectors(const std::string &path) {
    std::ifstream in(path, std::ios::binary);
    Vectors vectors;
    for (int32_t length; in.read(reinterpret_cast<char *>(&length), sizeof length);) {
        in.read(reinterpret_cast<char *>(vectors.emplace_back(length).data()), length * sizeof(float));
    }
    return vectors;
}

static void write_lists(const Lists &lists) {
    std::ofstream out("lists.ivecs", std::ios::binary);
    for (const auto &list : lists) {
        const int32_t length = list.size();
        out.write(reinterpret_cast<const char *>(&length), sizeof length);
        out.write(reinterpret_cast<const char *>(list.data()), length * sizeof(int32_t));
    }
}

static void normalize(std::vector<float> &vector) {
    const float norm = std::sqrt(std::inner_product(vector.begin(), vector.end(), vector.begin(), 1e-30f));
    for (float &component : vector) {
        component /= norm;
    }
}

// Adds every vector, then queries for every vector.
static Lists add_and_query(const Job &job, Vectors &vectors) {
    const auto setting = [&](const char *name) { return std::stoi(job.at(name)); };
    const int threads = setting("threads"), wanted = setting("k") + 1;
    hnswlib::L2Space euclidean(vectors[0].size());
    hnswlib::InnerProductSpace dot(vectors[0].size());
    hnswlib::SpaceInterface<float> *space = &euclidean;
    if (job.at("metric") == "COSINE") {
        space = &dot;
        for (auto &vector : vectors) {
            normalize(vector);
        }
    }

    hnswlib::HierarchicalNSW<float> index(space, vectors.size(), setting("M"), setting("efConstruction"));
    index.addPoint(vectors[0].data(), 0);
#pragma omp parallel for num_threads(threads) schedule(dynamic, 16)
    for (size_t node = 1; node < vectors.size(); node++) {
        index.addPoint(vectors[node].data(), node);
    }

    index.setEf(setting("ef"));
    Lists lists(vectors.size());
#pragma omp parallel for num_threads(threads) schedule(dynamic, 16)
    for (size_t node = 0; node < vectors.size(); node++) {
        for (const auto &[distance, other] : index.searchKnnCloserFirst(vectors[node].data(), wanted)) {
            lists[node].push_back(other);
        }
    }
    return lists;
}

int main(int count, char **arguments) {
    Job job;
    for (int i = 1; i < count; i++) {
        const std::string argument = arguments[i];
        const size_t equals = argument.find('=');
        job[argument.substr(0, equals)] = argument.substr(equals + 1);
    }
    Vectors vectors = read_vectors(job.at("rows"));

    const auto start = std::chrono::steady_clock::now();
    const std::clock_t cpu = std::clock();
    const Lists lists = add_and_query(job, vectors);
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    std::ofstream("figures.txt") << "seconds=" << elapsed.count() << "\n"
                                 << "cpuSeconds=" << double(std::clock() - cpu) / CLOCKS_PER_SEC << "\n";
    write_lists(lists);
}
