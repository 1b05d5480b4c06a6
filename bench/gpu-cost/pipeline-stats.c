// Compiled and run by compile.js. Builds one Vulkan pipeline, draws nothing, and prints the driver's statistics for
// each stage as "stage<TAB>name<TAB>value". Each stage's assembly goes to <stage>.asm.
// Usage, in a folder with vert.spv and frag.spv: pipeline-stats BLOCKS SAMPLERS ATTRIBUTES OUTPUTS
#define _GNU_SOURCE
#include <errno.h>
#include <i915_drm.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>
#include <vulkan/vulkan.h>
#include <xf86drm.h>

#define MOST 64
#define MUST(call) do { VkResult result = (call); if (result < 0) { fprintf(stderr, "%s gave %d\n", #call, result); exit(1); } } while (0)
#define INFO(type) .sType = VK_STRUCTURE_TYPE_##type
#define LOAD(name) PFN_##name name = (PFN_##name)vkGetDeviceProcAddr(device, #name)

static VkDevice device;

// RADV has a built-in null device. Intel's driver needs a kernel driver even with INTEL_NO_HW, so the functions below
// fake that driver within this process, for the chip that SHADER_STATS_PCI_ID names. No real device is ever opened.
static drmDevicePtr standIn(void) {
  static char *nodes[DRM_NODE_MAX] = { "/dev/null", "/dev/null", "/dev/null" };
  static drmPciBusInfo bus;
  static drmPciDeviceInfo chip = { .vendor_id = 0x8086 };
  static drmDevice own = { .nodes = nodes, .available_nodes = 1 << DRM_NODE_RENDER, .bustype = DRM_BUS_PCI, .businfo.pci = &bus, .deviceinfo.pci = &chip };
  chip.device_id = atoi(getenv("SHADER_STATS_PCI_ID") ?: "0");
  return &own;
}
int drmGetDevices2(uint32_t flags, drmDevicePtr devices[], int most) {
  if (devices && most > 0) devices[0] = standIn();
  return standIn()->deviceinfo.pci->device_id != 0;
}
int drmGetDevice2(int file, uint32_t flags, drmDevicePtr *found) { return *found = standIn(), 0; }
void drmFreeDevices(drmDevicePtr devices[], int count) {}
void drmFreeDevice(drmDevicePtr *found) {}

int ioctl(int file, unsigned long request, ...) {
  static uint32_t handles;
  va_list rest;
  va_start(rest, request);
  void *data = va_arg(rest, void *);
  va_end(rest);
  if (_IOC_TYPE(request) != DRM_IOCTL_BASE) return syscall(SYS_ioctl, file, request, data);
  struct drm_i915_gem_mmap *map = data;
  switch (request) {
    case DRM_IOCTL_I915_GETPARAM: *((drm_i915_getparam_t *)data)->value = 1; return 0;
    case DRM_IOCTL_I915_GEM_CREATE: ((struct drm_i915_gem_create *)data)->handle = ++handles; return 0;
    case DRM_IOCTL_I915_GEM_USERPTR: ((struct drm_i915_gem_userptr *)data)->handle = ++handles; return 0;
    case DRM_IOCTL_SYNCOBJ_CREATE: ((struct drm_syncobj_create *)data)->handle = ++handles; return 0;
    case DRM_IOCTL_I915_GEM_MMAP: map->addr_ptr = (uintptr_t)mmap(NULL, map->size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0); return 0;
    case DRM_IOCTL_I915_QUERY: return errno = EINVAL, -1;
    default: return 0;
  }
}

static void openDevice(void) {
  VkApplicationInfo application = { INFO(APPLICATION_INFO), .apiVersion = VK_API_VERSION_1_1 };
  VkInstance instance;
  MUST(vkCreateInstance(&(VkInstanceCreateInfo){ INFO(INSTANCE_CREATE_INFO), .pApplicationInfo = &application }, NULL, &instance));
  uint32_t count = 1;
  VkPhysicalDevice physical;
  MUST(vkEnumeratePhysicalDevices(instance, &count, &physical));
  if (!count) fputs("the driver offers no device\n", stderr), exit(1);
  VkPhysicalDeviceProperties properties;
  vkGetPhysicalDeviceProperties(physical, &properties);
  printf("all\tdevice\t%s\n", properties.deviceName);
  printf("all\tmesa\t%u.%u.%u\n", VK_VERSION_MAJOR(properties.driverVersion), VK_VERSION_MINOR(properties.driverVersion), VK_VERSION_PATCH(properties.driverVersion));

  VkPhysicalDevicePipelineExecutablePropertiesFeaturesKHR features = { INFO(PHYSICAL_DEVICE_PIPELINE_EXECUTABLE_PROPERTIES_FEATURES_KHR), .pipelineExecutableInfo = VK_TRUE };
  VkDeviceQueueCreateInfo queue = { INFO(DEVICE_QUEUE_CREATE_INFO), .queueCount = 1, .pQueuePriorities = &(float){ 1 } };
  const char *extension = VK_KHR_PIPELINE_EXECUTABLE_PROPERTIES_EXTENSION_NAME;
  VkDeviceCreateInfo info = { INFO(DEVICE_CREATE_INFO), .pNext = &features, .queueCreateInfoCount = 1, .pQueueCreateInfos = &queue, .enabledExtensionCount = 1, .ppEnabledExtensionNames = &extension };
  MUST(vkCreateDevice(physical, &info, NULL, &device));
}

static VkPipelineShaderStageCreateInfo readStage(const char *path, VkShaderStageFlagBits stage) {
  FILE *file = fopen(path, "rb");
  if (!file) perror(path), exit(1);
  fseek(file, 0, SEEK_END);
  size_t size = ftell(file);
  rewind(file);
  uint32_t *code = malloc(size);
  if (fread(code, 1, size, file) != size) perror(path), exit(1);
  fclose(file);
  VkShaderModule module;
  MUST(vkCreateShaderModule(device, &(VkShaderModuleCreateInfo){ INFO(SHADER_MODULE_CREATE_INFO), .codeSize = size, .pCode = code }, NULL, &module));
  return (VkPipelineShaderStageCreateInfo){ INFO(PIPELINE_SHADER_STAGE_CREATE_INFO), .stage = stage, .module = module, .pName = "main" };
}

static VkDescriptorSetLayout setOf(VkDescriptorType type, uint32_t count) {
  VkDescriptorSetLayoutBinding bindings[MOST];
  for (uint32_t i = 0; i < count; i++) bindings[i] = (VkDescriptorSetLayoutBinding){ i, type, 1, VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT, NULL };
  VkDescriptorSetLayout layout;
  MUST(vkCreateDescriptorSetLayout(device, &(VkDescriptorSetLayoutCreateInfo){ INFO(DESCRIPTOR_SET_LAYOUT_CREATE_INFO), .bindingCount = count, .pBindings = bindings }, NULL, &layout));
  return layout;
}

static VkRenderPass passOf(uint32_t outputs) {
  VkAttachmentDescription attachments[MOST];
  VkAttachmentReference references[MOST];
  for (uint32_t i = 0; i < outputs; i++) {
    attachments[i] = (VkAttachmentDescription){ .format = VK_FORMAT_R8G8B8A8_UNORM, .samples = 1, .finalLayout = VK_IMAGE_LAYOUT_GENERAL };
    references[i] = (VkAttachmentReference){ i, VK_IMAGE_LAYOUT_GENERAL };
  }
  VkSubpassDescription subpass = { .colorAttachmentCount = outputs, .pColorAttachments = references };
  VkRenderPass pass;
  MUST(vkCreateRenderPass(device, &(VkRenderPassCreateInfo){ INFO(RENDER_PASS_CREATE_INFO), .attachmentCount = outputs, .pAttachments = attachments, .subpassCount = 1, .pSubpasses = &subpass }, NULL, &pass));
  return pass;
}

static void report(VkPipeline pipeline) {
  LOAD(vkGetPipelineExecutablePropertiesKHR);
  LOAD(vkGetPipelineExecutableStatisticsKHR);
  LOAD(vkGetPipelineExecutableInternalRepresentationsKHR);
  VkPipelineExecutablePropertiesKHR executables[MOST];
  uint32_t count = MOST;
  for (int i = 0; i < MOST; i++) executables[i] = (VkPipelineExecutablePropertiesKHR){ INFO(PIPELINE_EXECUTABLE_PROPERTIES_KHR) };
  MUST(vkGetPipelineExecutablePropertiesKHR(device, &(VkPipelineInfoKHR){ INFO(PIPELINE_INFO_KHR), .pipeline = pipeline }, &count, executables));
  for (uint32_t index = 0; index < count; index++) {
    // Intel's compiler emits one fragment shader for each SIMD width that it finds worthwhile.
    char stage[24] = "vertex";
    if (executables[index].stages & VK_SHADER_STAGE_FRAGMENT_BIT)
      snprintf(stage, sizeof stage, standIn()->deviceinfo.pci->device_id ? "fragment%u" : "fragment", executables[index].subgroupSize);
    VkPipelineExecutableInfoKHR which = { INFO(PIPELINE_EXECUTABLE_INFO_KHR), .pipeline = pipeline, .executableIndex = index };
    VkPipelineExecutableStatisticKHR figures[MOST];
    VkPipelineExecutableInternalRepresentationKHR texts[MOST];
    uint32_t figureCount = MOST, textCount = MOST;
    for (int i = 0; i < MOST; i++) {
      figures[i] = (VkPipelineExecutableStatisticKHR){ INFO(PIPELINE_EXECUTABLE_STATISTIC_KHR) };
      texts[i] = (VkPipelineExecutableInternalRepresentationKHR){ INFO(PIPELINE_EXECUTABLE_INTERNAL_REPRESENTATION_KHR) };
    }
    printf("%s\tLanes\t%u\n", stage, executables[index].subgroupSize);
    MUST(vkGetPipelineExecutableStatisticsKHR(device, &which, &figureCount, figures));
    for (uint32_t i = 0; i < figureCount; i++)
      if (figures[i].format == VK_PIPELINE_EXECUTABLE_STATISTIC_FORMAT_UINT64_KHR) printf("%s\t%s\t%llu\n", stage, figures[i].name, (unsigned long long)figures[i].value.u64);

    // The first call returns the sizes of the texts, and the second call fills in the texts.
    MUST(vkGetPipelineExecutableInternalRepresentationsKHR(device, &which, &textCount, texts));
    for (uint32_t i = 0; i < textCount; i++) texts[i].pData = calloc(texts[i].dataSize + 1, 1);
    MUST(vkGetPipelineExecutableInternalRepresentationsKHR(device, &which, &textCount, texts));
    for (uint32_t i = 0; i < textCount; i++) {
      if (!strstr(texts[i].name, "Assembly")) continue;
      char path[32];
      snprintf(path, sizeof path, "%s.asm", stage);
      FILE *file = fopen(path, "w");
      if (!file) perror(path), exit(1);
      fputs(texts[i].pData, file);
      fclose(file);
    }
  }
}

int main(int argc, char **argv) {
  uint32_t counts[4];
  if (argc != 5) return fputs("usage: pipeline-stats BLOCKS SAMPLERS ATTRIBUTES OUTPUTS\n", stderr), 2;
  for (int i = 0; i < 4; i++)
    if ((counts[i] = atoi(argv[i + 1])) > MOST) return fprintf(stderr, "at most %d of each\n", MOST), 2;
  uint32_t blocks = counts[0], samplers = counts[1], attributeCount = counts[2], outputs = counts[3];
  openDevice();

  VkDescriptorSetLayout sets[] = { setOf(VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, blocks), setOf(VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, samplers) };
  VkPipelineLayout layout;
  MUST(vkCreatePipelineLayout(device, &(VkPipelineLayoutCreateInfo){ INFO(PIPELINE_LAYOUT_CREATE_INFO), .setLayoutCount = 2, .pSetLayouts = sets }, NULL, &layout));
  VkVertexInputAttributeDescription attributes[MOST];
  VkPipelineColorBlendAttachmentState blends[MOST];
  for (uint32_t i = 0; i < MOST; i++) {
    attributes[i] = (VkVertexInputAttributeDescription){ i, 0, VK_FORMAT_R32G32B32A32_SFLOAT, 16 * i };
    blends[i] = (VkPipelineColorBlendAttachmentState){ .colorWriteMask = 15 };
  }
  VkPipelineShaderStageCreateInfo stages[] = { readStage("vert.spv", VK_SHADER_STAGE_VERTEX_BIT), readStage("frag.spv", VK_SHADER_STAGE_FRAGMENT_BIT) };
  VkGraphicsPipelineCreateInfo info = {
    INFO(GRAPHICS_PIPELINE_CREATE_INFO), .stageCount = 2, .pStages = stages, .layout = layout, .renderPass = passOf(outputs),
    .pVertexInputState = &(VkPipelineVertexInputStateCreateInfo){ INFO(PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO),
      .vertexBindingDescriptionCount = 1, .pVertexBindingDescriptions = &(VkVertexInputBindingDescription){ .stride = 16 * attributeCount },
      .vertexAttributeDescriptionCount = attributeCount, .pVertexAttributeDescriptions = attributes },
    .pInputAssemblyState = &(VkPipelineInputAssemblyStateCreateInfo){ INFO(PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO), .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST },
    .pViewportState = &(VkPipelineViewportStateCreateInfo){ INFO(PIPELINE_VIEWPORT_STATE_CREATE_INFO),
      .viewportCount = 1, .pViewports = &(VkViewport){ 0, 0, 512, 512, 0, 1 }, .scissorCount = 1, .pScissors = &(VkRect2D){ { 0, 0 }, { 512, 512 } } },
    .pRasterizationState = &(VkPipelineRasterizationStateCreateInfo){ INFO(PIPELINE_RASTERIZATION_STATE_CREATE_INFO), .lineWidth = 1 },
    .pMultisampleState = &(VkPipelineMultisampleStateCreateInfo){ INFO(PIPELINE_MULTISAMPLE_STATE_CREATE_INFO), .rasterizationSamples = 1 },
    .pColorBlendState = &(VkPipelineColorBlendStateCreateInfo){ INFO(PIPELINE_COLOR_BLEND_STATE_CREATE_INFO), .attachmentCount = outputs, .pAttachments = blends },
  };

  // The compile time is the minimum CPU time of three rounds, without the cost of capturing statistics and assembly.
  VkPipeline pipeline;
  double least = 1e30;
  for (int round = 0; round < 3; round++) {
    clock_t start = clock();
    MUST(vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline));
    double taken = 1e3 * (clock() - start) / CLOCKS_PER_SEC;
    if (taken < least) least = taken;
    vkDestroyPipeline(device, pipeline, NULL);
  }
  printf("all\tcompile ms\t%.1f\n", least);
  info.flags = VK_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR | VK_PIPELINE_CREATE_CAPTURE_INTERNAL_REPRESENTATIONS_BIT_KHR;
  MUST(vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline));
  report(pipeline);
  return 0;
}
